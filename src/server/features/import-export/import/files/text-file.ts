import iconv from 'iconv-lite';
import { ApiError } from '../../../../platform/http/api-error.js';
import type { Bytes } from './bytes.js';
import { detectEncoding, type Encoding } from './encoding.js';
import { MAX_ROW_LENGTH } from './limits.js';

/** The whole file is at fault, not one row. */
export function unreadable(message: string): ApiError {
  return new ApiError('invalid_argument', message);
}

/** A file's text, in whatever encoding it was saved. It can be read any number of times, and is never held whole. */
export class TextFile {
  #bytesRead = 0;

  private constructor(
    private readonly bytes: Bytes,
    private readonly encoding: Encoding,
  ) {}

  /** `encoding` is for a file that has no byte-order mark. Without it, the encoding is told from the content. */
  static async open(bytes: Bytes, encoding?: string): Promise<TextFile> {
    return new TextFile(bytes, await detectEncoding(bytes, encoding));
  }

  get size(): number {
    return this.bytes.size;
  }

  /** By the latest reading. */
  get bytesRead(): number {
    return this.#bytesRead;
  }

  /** Every line break in them is `\n`. */
  async *chunks(): AsyncGenerator<string> {
    const decoder = iconv.getDecoder(this.encoding);
    let held = '';

    this.#bytesRead = 0;

    for await (const bytes of this.bytes.read()) {
      const text = held + decoder.write(bytes);

      // Carriage returns at the very end may belong to a line feed in the next chunk.
      held = /\r*$/.exec(text.slice(-2))?.[0] ?? '';
      this.#bytesRead += bytes.length;

      yield withLineFeeds(text.slice(0, text.length - held.length));
    }

    yield withLineFeeds(held + (decoder.end() ?? ''));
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

  /** A line that is longer than `MAX_ROW_LENGTH` is cut one character after that. */
  async *lines(): AsyncGenerator<string> {
    let line = '';

    for await (const chunk of this.chunks()) {
      for (const [index, part] of chunk.split('\n').entries()) {
        if (index > 0) {
          yield line;
          line = '';
        }

        line += part.slice(0, MAX_ROW_LENGTH + 1 - line.length);
      }
    }

    yield line;
  }
}

/** A program that writes `\r\n` to a text file on Windows gives `\r\r\n`. */
function withLineFeeds(text: string): string {
  return text.replace(/\r\r?\n|\r/g, '\n');
}
