import { MAX_ROW_LENGTH } from './limits.js';
import { addQuotes, type LineQuotes } from './line-quotes.js';
import { QuoteScanner } from './quote-scanner.js';

/** One row of a CSV file, not yet parsed. */
export interface TextRow {
  /** As a spreadsheet numbers it. */
  row: number;
  firstLine: number;
  lastLine: number;
  /** Undefined if the row is too long to keep. */
  text: string | undefined;
  /** Whether its first line has an `@`. */
  hasEmail: boolean;
  isUnclosed: boolean;
  quotes: LineQuotes;
}

/** Finds where the rows of CSV text end, however long they are. It leaves out empty lines. */
export class RowSplitter {
  readonly #scanner: QuoteScanner;
  #rowCount = 0;
  #lineCount = 0;
  #line: string | undefined = '';
  #lineHasEmail = false;
  /** A row whose quoted cell goes on in the next line. */
  #open: TextRow | undefined;
  #finished: TextRow[] = [];

  constructor(delimiter: string) {
    this.#scanner = new QuoteScanner(delimiter);
  }

  /** Takes text whose lines end in `\n`, and gives the rows that it completes. */
  push(chunk: string): TextRow[] {
    for (const [index, part] of chunk.split('\n').entries()) {
      if (index > 0) {
        this.#endLine();
      }

      this.#scanner.feed(part);
      this.#line = joinWithinLimit(this.#line, '', part);
      this.#lineHasEmail ||= part.includes('@');
    }

    return this.#finished.splice(0);
  }

  end(): TextRow[] {
    if (this.#line !== '') {
      this.#endLine();
    }

    this.#finish(true);

    return this.#finished.splice(0);
  }

  #endLine(): void {
    const quotes = this.#scanner.endLine();

    this.#lineCount += 1;

    // A quote that is never closed ends at the next member who has a quoted cell of their own.
    if (quotes.interrupts && this.#lineHasEmail) {
      this.#finish(true);
    } else if (quotes.interrupts) {
      quotes.isDamaged = true;
      this.#scanner.isInCell = true;
    }

    if (this.#open) {
      this.#extend(this.#open, quotes);
    } else {
      this.#begin(quotes);
    }

    if (!this.#scanner.isInCell) {
      this.#finish(false);
    }

    this.#line = '';
    this.#lineHasEmail = false;
  }

  #begin(quotes: LineQuotes): void {
    this.#rowCount += 1;

    if (this.#line !== '') {
      this.#open = {
        row: this.#rowCount,
        firstLine: this.#lineCount,
        lastLine: this.#lineCount,
        text: this.#line,
        hasEmail: this.#lineHasEmail,
        isUnclosed: false,
        quotes,
      };
    }
  }

  #extend(row: TextRow, quotes: LineQuotes): void {
    row.lastLine = this.#lineCount;
    row.text = joinWithinLimit(row.text, '\n', this.#line);
    addQuotes(row.quotes, quotes);
  }

  #finish(isUnclosed: boolean): void {
    if (this.#open) {
      this.#open.isUnclosed = isUnclosed;
      this.#finished.push(this.#open);
      this.#open = undefined;
    }
  }
}

function joinWithinLimit(start: string | undefined, separator: string, rest: string | undefined): string | undefined {
  if (start === undefined || rest === undefined || start.length + separator.length + rest.length > MAX_ROW_LENGTH) {
    return undefined;
  }

  return start + separator + rest;
}
