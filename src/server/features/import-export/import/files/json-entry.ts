import Assembler from 'stream-json/assembler.js';
import type { Token } from 'stream-json/parser.js';
import { detach } from './excerpt.js';
import { MAX_ENTRY_DEPTH, MAX_ENTRY_LENGTH, MAX_ENTRY_TOKENS, MAX_ROW_LENGTH } from './limits.js';
import type { SourceRow } from './source-row.js';

export const TOO_DEEP = `The entry is nested deeper than the limit of ${MAX_ENTRY_DEPTH} levels.`;

const PACKED = { endKey: 'keyValue', endString: 'stringValue', endNumber: 'numberValue' } as const;

/** Puts one entry of a JSON list together from the parser's tokens. Once it is over a limit, it keeps no more of it. */
export class JsonEntry {
  readonly #assembler = new Assembler();
  #problem: string | undefined;
  /** The key, string or number that is arriving in pieces. */
  #text = '';
  #length = 0;
  #tokens = 0;

  take(token: Token): void {
    if (this.#problem) {
      return;
    }

    switch (token.name) {
      case 'startKey':
      case 'startString':
      case 'startNumber':
        this.#text = '';
        break;
      case 'stringChunk':
      case 'numberChunk':
        this.#text += token.value;
        this.#length += token.value.length;
        break;
      case 'endKey':
      case 'endString':
      case 'endNumber':
        this.#add({ name: PACKED[token.name], value: detach(this.#text) });
        break;
      default:
        this.#add(token);
    }

    this.#problem = this.#excess();
  }

  toRow(row: number): SourceRow {
    return this.#problem ? { row, problem: this.#problem } : { row, value: this.#assembler.current };
  }

  #add(token: Token): void {
    this.#tokens += 1;
    this.#assembler.consume(token);
  }

  #excess(): string | undefined {
    if (this.#text.length > MAX_ROW_LENGTH) {
      return 'The entry has a key or a value that is longer than the limit of 1 MiB.';
    }

    if (this.#length > MAX_ENTRY_LENGTH) {
      return 'The entry is too large to be one member: its text is longer than the limit of 4 MiB.';
    }

    if (this.#tokens > MAX_ENTRY_TOKENS) {
      return `The entry is too large to be one member: it has more than ${MAX_ENTRY_TOKENS} keys, values and brackets.`;
    }

    return this.#assembler.depth > MAX_ENTRY_DEPTH ? TOO_DEEP : undefined;
  }
}
