import { jsonParser, type Token } from 'stream-json/parser.js';
import { JsonEntry } from './json-entry.js';
import { MAX_DOCUMENT_DEPTH } from './limits.js';
import type { SourceRow } from './source-row.js';
import { unreadable, type TextFile } from './text-file.js';

const LIST_KEY = 'users';

/** The entries of a document that is a list, or has one under `users`. */
export async function* listRows(file: TextFile): AsyncGenerator<SourceRow> {
  // Unpacked, strings and numbers come in pieces, so the parser holds none of them whole.
  const parse = jsonParser({ packValues: false, maxDepth: MAX_DOCUMENT_DEPTH });
  const collector = new RowCollector();

  const broken = (cause: string) =>
    unreadable(`The file is not valid JSON, or is cut short, after ${collector.count} entries (${cause}).`);

  function tokensIn(text: string): Token[] {
    try {
      const tokens = parse(text);

      return typeof tokens === 'symbol' ? [] : tokens.values;
    } catch (error) {
      throw broken(error instanceof Error ? error.message : String(error));
    }
  }

  for await (const chunk of file.chunks()) {
    // The parser drops the tokens of a text in which it fails. Up to a brace at a time, no whole entry is lost that way.
    for (const text of chunk.match(/[^}]*\}|[^}]+/g) ?? []) {
      for (const token of tokensIn(text)) {
        const row = collector.take(token);

        if (row) {
          yield row;
        }
      }
    }
  }

  if (!collector.isComplete) {
    throw broken('a bracket is never closed');
  }
}

/** Finds the members among a document's tokens, and keeps nothing else of it. */
class RowCollector {
  count = 0;
  #depth = 0;
  /** The start of the latest key or string outside the list. Before a list in an object, that is its key. */
  #key = '';
  /** The depth of the members, while their list is open. */
  #listDepth: number | undefined;
  #entry = new JsonEntry();

  get isComplete(): boolean {
    return this.#depth === 0;
  }

  take(token: Token): SourceRow | undefined {
    const opens = token.name === 'startObject' || token.name === 'startArray';
    const closes = token.name === 'endObject' || token.name === 'endArray';

    this.#depth += Number(opens) - Number(closes);

    if (this.#listDepth === undefined) {
      this.#lookForList(token);
    } else if (this.#depth < this.#listDepth) {
      this.#listDepth = undefined;
    } else {
      return this.#addToEntry(token);
    }

    return undefined;
  }

  #lookForList(token: Token): void {
    if (token.name === 'startKey') {
      this.#key = '';
    } else if (token.name === 'stringChunk' && this.#key.length <= LIST_KEY.length) {
      this.#key += token.value;
    } else if (token.name === 'startArray' && (this.#depth === 1 || (this.#depth === 2 && this.#key === LIST_KEY))) {
      this.#listDepth = this.#depth;
    }
  }

  #addToEntry(token: Token): SourceRow | undefined {
    const entry = this.#entry;

    entry.take(token);

    if (this.#depth !== this.#listDepth || token.name.startsWith('start') || token.name.endsWith('Chunk')) {
      return undefined;
    }

    this.#entry = new JsonEntry();
    this.count += 1;

    return entry.toRow(this.count);
  }
}
