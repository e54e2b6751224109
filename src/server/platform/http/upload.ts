import { createWriteStream } from 'node:fs';
import { mkdtemp, readdir, rm, stat } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import pLimit, { type LimitFunction } from 'p-limit';
import { DAY } from '../clock.js';
import { ApiError } from './api-error.js';
import { allowSlowBody } from './body-deadline.js';

const FOLDER_PREFIX = 'ailita-upload-';
const DISK_CODES = ['ENOSPC', 'EDQUOT', 'EFBIG', 'EROFS', 'EIO'];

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

  const folder = await mkdtemp(join(tmpdir(), FOLDER_PREFIX)).catch(blameDisk);
  const upload = { path: join(folder, 'body'), discard: () => rm(folder, { recursive: true, force: true }) };

  try {
    await pipeline(counted, createWriteStream(upload.path, { mode: 0o600 }));
  } catch (error) {
    await upload.discard();

    if (request.readableAborted) {
      throw new ApiError('invalid_argument', 'The body was cut short.');
    }

    blameDisk(error);
  }

  return upload;
}

/** Bounds how many uploads are worked on at once. The others wait on disk, where they take no memory. */
export class UploadQueue {
  readonly #limit: LimitFunction;

  constructor(concurrency: number) {
    this.#limit = pLimit(concurrency);
  }

  /** Resolves when it is this upload's turn, which lasts until it is discarded. */
  admit({ path, discard }: Upload): Promise<Upload> {
    return new Promise((begin) => {
      void this.#limit(() => new Promise<void>((end) => begin({ path, discard: () => discard().finally(end) })));
    });
  }
}

/** A node that is killed during an import leaves the file behind, and that may hold password hashes. */
export async function sweepAbandonedUploads(): Promise<void> {
  const names = await readdir(tmpdir()).catch(() => []);

  for (const name of names.filter((candidate) => candidate.startsWith(FOLDER_PREFIX))) {
    const folder = join(tmpdir(), name);
    const found = await stat(folder).catch(() => undefined);

    // A file's time is the machine's, so the server's clock has no say. Another user's folder cannot be removed.
    if (found && found.mtimeMs < Date.now() - DAY) {
      await rm(folder, { recursive: true, force: true }).catch(() => undefined);
    }
  }
}

function blameDisk(error: unknown): never {
  const code = error instanceof Error && 'code' in error ? String(error.code) : '';

  throw DISK_CODES.includes(code)
    ? new ApiError('unavailable', `The server's disk does not take the file (${code}). Try again later.`)
    : error;
}
