import { createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { ApiError } from './api-error.js';
import { allowSlowBody } from './body-deadline.js';

export interface Upload {
  path: string;
  discard(): Promise<void>;
}

/** Writes a request's body to a file that only this user can read. Call it after the route's guard has passed. */
export async function receiveUpload(request: IncomingMessage, maxMebibytes: number): Promise<Upload> {
  const requireWithinLimit = (size: number) => {
    if (size > maxMebibytes * 1024 * 1024) {
      throw new ApiError('payload_too_large', `The file is larger than the limit of ${maxMebibytes} MiB.`);
    }
  };

  // Counts as it reads, since a chunked body declares no length. The connection has to outlive a refusal.
  async function* counted(): AsyncGenerator<Buffer> {
    let size = 0;

    for await (const chunk of request.iterator({ destroyOnReturn: false })) {
      requireWithinLimit((size += chunk.length));
      yield chunk;
    }
  }

  if (request.headers['content-type']?.startsWith('multipart/')) {
    throw new ApiError('unsupported_media_type', 'Send the file itself as the body, as application/octet-stream.');
  }

  requireWithinLimit(Number(request.headers['content-length']));
  allowSlowBody(request);

  const folder = await mkdtemp(join(tmpdir(), 'ailita-upload-'));
  const upload = { path: join(folder, 'body'), discard: () => rm(folder, { recursive: true, force: true }) };

  try {
    await pipeline(counted, createWriteStream(upload.path, { mode: 0o600 }));
  } catch (error) {
    await upload.discard();
    throw request.readableAborted ? new ApiError('invalid_argument', 'The body was cut short.') : error;
  }

  return upload;
}
