import { Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { ApiError } from '../../../../platform/http/api-error.js';
import { openScratchDatabase } from '../scratch-database.js';
import type { Bytes } from './bytes.js';

const MEBI = 1024 * 1024;

/**
 * Holds what the files of one import unpack to, so that each is unpacked once however often it is read. That may be password
 * hashes, so it goes to a scratch database, which leaves nothing behind.
 */
export class Spool {
  #database: ReturnType<typeof openScratchDatabase> | undefined;
  #size = 0;

  constructor(private readonly maxMebibytes = Infinity) {}

  /** Opened on first use, as most files are not packed. */
  get database(): ReturnType<typeof openScratchDatabase> {
    return (this.#database ??= openScratchDatabase(`
      create table chunks (start integer primary key, bytes blob);
      create table strings (position integer primary key, text text)`));
  }

  get size(): number {
    return this.#size;
  }

  append(bytes: Buffer): void {
    this.requireRoom(this.#size + bytes.length);

    if (bytes.length > 0) {
      this.database.prepare('insert into chunks values (?, ?)').run(this.#size, bytes);
      this.#size += bytes.length;
    }
  }

  /** A few kilobytes can unpack to gigabytes. */
  requireRoom(size: number, timesTheLimit = 1): void {
    const limit = this.maxMebibytes * timesTheLimit;

    if (size > limit * MEBI) {
      throw new ApiError(
        'payload_too_large',
        `Unpacked, the file is larger than the limit of ${limit} MiB. Import it with the command, which has none.`,
      );
    }
  }

  /** All that was appended since the spool had this size. */
  since(offset: number): Bytes {
    const size = this.#size - offset;

    return {
      size,
      read: (start = 0, end = size) =>
        Readable.from(this.#chunks(offset + start, offset + Math.min(end, size)), { objectMode: false }),
    };
  }

  async *#chunks(start: number, end: number): AsyncGenerator<Buffer> {
    // A stream that was given up may still read ahead after the spool is closed.
    for (let position = start; position < end && this.database.open;) {
      const chunk = this.database
        .prepare<[number], { start: number; bytes: Buffer }>(
          'select start, bytes from chunks where start <= ? order by start desc limit 1',
        )
        .get(position);

      if (!chunk) {
        return;
      }

      yield chunk.bytes.subarray(position - chunk.start, end - chunk.start);
      position = chunk.start + chunk.bytes.length;

      // SQLite answers without ever leaving the event loop, and other requests need their turn.
      await setImmediate();
    }
  }

  close(): void {
    this.#database?.close();
  }
}
