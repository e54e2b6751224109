import { open } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { causeOf } from '../../platform/db/open.js';
import { BackupFileError, damaged, FORMAT, notABackup } from './format.js';

const GZIP_START = Buffer.from([0x1f, 0x8b]);
const PLAIN_START = Buffer.from(`{"format":"${FORMAT}"`);
const BYTE_ORDER_MARKS = ['efbbbf', 'fffe', 'feff'].map((hex) => Buffer.from(hex, 'hex'));
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

/** Far above any row, and a bound on the memory that a wrong file can take. */
const LONGEST_LINE = 64 * 1024 * 1024;

/** The file's lines as bytes, each with its line feed. */
export async function* readLines(file: string): AsyncGenerator<Buffer> {
  let pending: Buffer[] = [];
  let pendingBytes = 0;

  for await (const chunk of readChunks(file)) {
    let start = 0;

    // JSON escapes it, so a backup never has one.
    if (chunk.includes(CARRIAGE_RETURN)) {
      throw new BackupFileError(file, 'has carriage returns, so it is not a backup, or its line ends were converted.');
    }

    for (let stop = chunk.indexOf(LINE_FEED); stop >= 0; stop = chunk.indexOf(LINE_FEED, start)) {
      yield Buffer.concat([...pending, chunk.subarray(start, stop + 1)]);

      pending = [];
      pendingBytes = 0;
      start = stop + 1;
    }

    pending.push(chunk.subarray(start));
    pendingBytes += chunk.length - start;

    if (pendingBytes > LONGEST_LINE) {
      throw damaged(file, 'a line is too long');
    }
  }

  if (pendingBytes > 0) {
    throw damaged(file, 'it is cut short');
  }
}

/** A download may have unpacked the file on its way, so it is taken with or without gzip. */
async function* readChunks(file: string): AsyncGenerator<Buffer> {
  let handle;

  try {
    handle = await open(file);

    const { buffer, bytesRead } = await handle.read({ buffer: Buffer.alloc(64), position: 0 });
    const startsWith = (bytes: Buffer) => buffer.subarray(0, bytes.length).equals(bytes);

    if (bytesRead === 0) {
      throw new BackupFileError(file, 'is empty.');
    }

    if (BYTE_ORDER_MARKS.some(startsWith)) {
      throw new BackupFileError(file, 'has a byte-order mark, so it is not a backup, or was saved again as text.');
    }

    if (!startsWith(GZIP_START) && !startsWith(PLAIN_START)) {
      throw notABackup(file);
    }

    const bytes = handle.createReadStream({ start: 0 });

    // A failure of either stream reaches whoever reads the last.
    yield* startsWith(GZIP_START) ? pipeline(bytes, createGunzip(), () => undefined) : bytes;
  } catch (error) {
    throw explain(file, error);
  } finally {
    await handle?.close();
  }
}

function explain(file: string, error: unknown): BackupFileError {
  if (error instanceof BackupFileError) {
    return error;
  }

  const code = error instanceof Error && 'code' in error ? String(error.code) : '';

  if (code.startsWith('Z_')) {
    return damaged(file, code === 'Z_BUF_ERROR' ? 'it is cut short' : `it does not unpack (${causeOf(error)})`);
  }

  return new BackupFileError(file, `could not be read: ${causeOf(error)}`);
}
