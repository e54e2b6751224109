import { Readable } from 'node:stream';
import Assembler from 'stream-json/assembler.js';
import { parser, type Token } from 'stream-json/parser.js';
import { isObject, parseJson, type SourceRow } from './source-row.js';
import { MAX_RECORD_LENGTH, unreadable, type TextFile } from './text-file.js';

const MAX_TOKENS_IN_ROW = 100_000;

/** The objects of a file that has one a line, a list of them, or such a list under `users`. */
export function jsonRows(file: TextFile, head: string): AsyncGenerator<SourceRow> {
  return hasObjectPerLine(head) ? lineRows(file) : listRows(file);
}

/** Looks past a damaged first line, which is only a bad row. */
function hasObjectPerLine(head: string): boolean {
  const lines = head.trim().split(/\s*[\r\n]\s*/, 5);
  const first = parseJson(lines[0] ?? '');

  if (isObject(first)) {
    return !Array.isArray(first.users);
  }

  return !/^\[|^\{$|"users"\s*:/.test(lines[0] ?? '') && isObject(parseJson(lines[1] ?? ''));
}

async function* lineRows(file: TextFile): AsyncGenerator<SourceRow> {
  let row = 0;

  for await (const line of file.lines()) {
    row += 1;

    if (line.trim() !== '') {
      const value = parseJson(line.trim().replace(/,$/, ''));

      yield value === undefined ? { row, problem: 'The line is not valid JSON.' } : { row, value };
    }
  }
}

async function* listRows(file: TextFile): AsyncGenerator<SourceRow> {
  const text = Readable.from(file.chunks(), { highWaterMark: 1 });
  const tokens = parser.asStream({ streamValues: false, maxDepth: 100, maxPackedLength: MAX_RECORD_LENGTH });
  const collector = new RowCollector();

  text.on('error', (error) => tokens.destroy(error)).pipe(tokens);

  try {
    for await (const token of tokens) {
      const row = collector.take(token);

      if (row) {
        yield row;
      }
    }
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);

    throw unreadable(`The file is not valid JSON, or is cut short, after ${collector.count} entries (${cause}).`);
  } finally {
    text.destroy();
  }
}

/** Puts the members together from a document's tokens, one at a time, and keeps nothing else of it. */
class RowCollector {
  count = 0;
  #depth = 0;
  #key = '';
  /** The depth of the members, while their list is open. */
  #listDepth: number | undefined;
  #assembler = new Assembler();
  #tokensInRow = 0;

  take(token: Token): SourceRow | undefined {
    const opens = token.name === 'startObject' || token.name === 'startArray';
    const closes = token.name === 'endObject' || token.name === 'endArray';

    this.#depth += Number(opens) - Number(closes);

    if (this.#listDepth === undefined) {
      this.#lookForList(token);
    } else if (this.#depth < this.#listDepth) {
      this.#listDepth = undefined;
    } else {
      return this.#addToRow(token);
    }

    return undefined;
  }

  #lookForList(token: Token): void {
    if (token.name === 'keyValue') {
      this.#key = token.value;
    } else if (token.name === 'startArray' && (this.#depth === 1 || (this.#depth === 2 && this.#key === 'users'))) {
      this.#listDepth = this.#depth;
    }
  }

  #addToRow(token: Token): SourceRow | undefined {
    const isTooLarge = (this.#tokensInRow += 1) > MAX_TOKENS_IN_ROW;

    if (!isTooLarge) {
      this.#assembler.consume(token);
    }

    if (this.#depth !== this.#listDepth) {
      return undefined;
    }

    const row = (this.count += 1);
    const value = this.#assembler.current;

    this.#assembler = new Assembler();
    this.#tokensInRow = 0;

    return isTooLarge ? { row, problem: 'The entry is too large to be one member.' } : { row, value };
  }
}
