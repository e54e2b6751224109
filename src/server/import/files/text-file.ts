import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import iconv from 'iconv-lite';
import { ApiError } from '../../http/api-error.js';
import { detectEncoding, type Encoding } from './encoding.js';

export const MAX_RECORD_LENGTH = 1024 * 1024;

/** The whole file is at fault, not one row. */
export function unreadable(message: string): ApiError {
  return new ApiError('invalid_argument', message);
}

/** A file's text, in whatever encoding it was saved. It can be read any number of times, and is never held whole. */
export class TextFile {
  #bytesRead = 0;

  private constructor(
    private readonly path: string,
    private readonly size: number,
    private readonly encoding: Encoding,
  ) {}

  static async open(path: string): Promise<TextFile> {
    const stats = await stat(path);

    if (!stats.isFile()) {
      throw unreadable(`${path} is a folder or a pipe. Give a file.`);
    }

    return new TextFile(path, stats.size, await detectEncoding(path));
  }

  /** How far the latest reading has come, from 0 to 1. */
  get progress(): number {
    return Math.min(1, this.#bytesRead / Math.max(1, this.size));
  }

  async *chunks(): AsyncGenerator<string> {
    const decoder = iconv.getDecoder(this.encoding);

    this.#bytesRead = 0;

    for await (const bytes of createReadStream(this.path)) {
      this.#bytesRead += bytes.length;
      yield decoder.write(bytes);
    }

    yield decoder.end() ?? '';
  }

  /** At least this many characters from the start, if there are as many. */
  async head(length: number): Promise<string> {
    let text = '';

    for await (const chunk of this.chunks()) {
      text += chunk;

      if (text.length >= length) {
        break;
      }
    }

    return text;
  }

  async *lines(): AsyncGenerator<string> {
    let rest = '';
    let count = 0;

    for await (const chunk of this.chunks()) {
      // A carriage return at the very end may be half of a pair.
      const lines = (rest + chunk).split(/\r*\n|\r(?!$)/);

      rest = lines.pop() ?? '';
      count += lines.length;
      yield* lines;

      if (rest.length > MAX_RECORD_LENGTH) {
        throw unreadable(`Line ${count + 1} is longer than 1 MiB, which no member's row is.`);
      }
    }

    yield rest.replace(/\r$/, '');
  }
}
