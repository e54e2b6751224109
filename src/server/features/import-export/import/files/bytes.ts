import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { ApiError } from '../../../../platform/http/api-error.js';

/** A file's content. It can be read any number of times, and is never held whole. */
export interface Bytes {
  size: number;
  /** From `start` to just before `end`. */
  read(start?: number, end?: number): Readable;
}

export async function bytesAt(path: string): Promise<Bytes> {
  const stats = await stat(path);

  if (!stats.isFile()) {
    throw new ApiError('invalid_argument', `${path} is a folder or a pipe. Give a file.`);
  }

  return {
    size: stats.size,
    read: (start = 0, end = stats.size) =>
      start < end ? createReadStream(path, { start, end: end - 1 }) : Readable.from([]),
  };
}

export function partOf(whole: Bytes, offset: number, size: number): Bytes {
  return { size, read: (start = 0, end = size) => whole.read(offset + start, offset + Math.min(end, size)) };
}

export function firstBytes(bytes: Bytes, length: number): Promise<Buffer> {
  return buffer(bytes.read(0, length));
}
