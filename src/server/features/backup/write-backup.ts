import { createHash, randomBytes } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type { Entry, Header } from './format.js';

const CHUNK_LENGTH = 64 * 1024;

/** Ends the name of a backup that is still being written. */
export const UNFINISHED = /\.[\da-f]{12}\.part$/;

/** The file gets its name only when it is whole and on the disk, and `beforeNaming` agrees. Its owner alone may read it. */
export async function writeBackup(
  file: string,
  header: Header,
  entries: AsyncIterable<Entry>,
  beforeNaming: () => Promise<void>,
): Promise<void> {
  const part = `${file}.${randomBytes(6).toString('hex')}.part`;

  try {
    await pipeline(toChunks(header, entries), createGzip(), createWriteStream(part, { flags: 'wx', mode: 0o600 }));
    await flush(part, 'r+');
    await beforeNaming();
    await rename(part, file);
  } finally {
    await rm(part, { force: true });
  }

  // The new name must survive a power cut before older copies are pruned. Windows cannot flush a folder.
  if (process.platform !== 'win32') {
    await flush(dirname(file), 'r');
  }
}

async function* toChunks(header: Header, entries: AsyncIterable<Entry>): AsyncGenerator<string> {
  const checksum = createHash('sha256');
  let chunk = toLine(header);

  for await (const entry of entries) {
    chunk += toLine(entry);

    if (chunk.length >= CHUNK_LENGTH) {
      checksum.update(chunk);
      yield chunk;
      chunk = '';
    }
  }

  yield chunk + toLine({ sha256: checksum.update(chunk).digest('hex') });
}

function toLine(value: object): string {
  return `${JSON.stringify(value)}\n`;
}

async function flush(path: string, flags: string): Promise<void> {
  const handle = await open(path, flags);

  await handle.sync().finally(() => handle.close());
}
