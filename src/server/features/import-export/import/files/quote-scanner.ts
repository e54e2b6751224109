import { noQuotes, type LineQuotes } from './line-quotes.js';

/**
 * Follows whether CSV text is inside a quoted cell, and keeps none of the text. csv-parse cannot do this: it holds a cell
 * whole, and cannot go on after one that is too long or never closed. On well-formed text the two agree.
 */
export class QuoteScanner {
  isInCell = false;

  #line = noQuotes();
  #position: 'lineStart' | 'cellStart' | 'text' = 'lineStart';
  #isOpenedOnThisLine = false;
  #isOpenedByPair = false;
  /** Whether the cell so far holds an odd number of quotes that neither open nor close it. */
  #hasUnpairedQuote = false;
  /** Quotes in a row. What they mean depends on what follows them. */
  #run = 0;
  #isRunOver = false;
  #isAfterDigit = false;

  constructor(private readonly delimiter: string) {}

  /** Takes a line, or any part of one. */
  feed(text: string): void {
    for (const part of text.match(/"+|[^"]+/g) ?? []) {
      if (part.startsWith('"')) {
        this.#takeQuotes(part.length);
      } else {
        this.#takeText(part);
      }
    }
  }

  endLine(): LineQuotes {
    this.#settleRun(true);

    // As in `"Bob" Smith`: the cell's quotes are closed, only not at its end.
    if (this.#isOpenedOnThisLine && this.#hasUnpairedQuote) {
      this.isInCell = false;
    }

    const line = this.#line;

    this.#line = noQuotes();
    this.#position = 'lineStart';
    this.#isOpenedOnThisLine = false;
    this.#hasUnpairedQuote = false;

    return line;
  }

  #takeQuotes(count: number): void {
    if (this.#isRunOver) {
      this.#settleRun(false);
    }

    this.#run += count;
  }

  /** Spaces around a cell do not count, as csv-parse trims them. */
  #takeText(text: string): void {
    const first = text.indexOf(this.delimiter);

    if (first >= 0) {
      this.#settleRun(isBlank(text.slice(0, first)));
      this.#position = isBlank(text.slice(text.lastIndexOf(this.delimiter) + 1)) ? 'cellStart' : 'text';
      this.#hasUnpairedQuote &&= this.isInCell;
    } else if (isBlank(text)) {
      this.#isRunOver = this.#run > 0;
    } else {
      this.#settleRun(false);
      this.#position = 'text';
    }

    this.#isAfterDigit = this.#run > 0 ? this.#isAfterDigit : /\d/.test(text.slice(-1));
  }

  #settleRun(isAtCellEnd: boolean): void {
    if (this.#run === 0) {
      return;
    }

    const isOdd = this.#run % 2 === 1;

    this.#line.hasQuote ||= isOdd;

    if (!this.isInCell) {
      this.#settleOutside(isOdd, isAtCellEnd);
    } else if (isOdd) {
      this.#settleInside(isAtCellEnd);
    }

    this.#run = 0;
    this.#isRunOver = false;
    this.#position = 'text';
  }

  #settleOutside(isOdd: boolean, isAtCellEnd: boolean): void {
    if (this.#position === 'text') {
      this.#hasUnpairedQuote = this.#hasUnpairedQuote !== isOdd;
      this.#line.hasLoneClosingQuote ||= isAtCellEnd && this.#hasUnpairedQuote;
      this.#line.isUnlikeInches ||= isAtCellEnd && this.#hasUnpairedQuote && !this.#isAfterDigit;
    } else if (isOdd) {
      this.#open();
      this.#line.opensAmbiguously ||= isAtCellEnd;
    } else if (!isAtCellEnd) {
      // As in `""Hi" he said`: the first quote opens the cell, and the second is not doubled.
      this.#open();
      this.#takeUndoubledQuote();
      this.#isOpenedByPair = true;
      this.#line.opensWithPair = true;
    }
  }

  #settleInside(isAtCellEnd: boolean): void {
    if (isAtCellEnd) {
      this.isInCell = false;
      this.#line.hasLoneClosingQuote ||= this.#isOpenedByPair;
      this.#line.closesAmbiguously ||= this.#position === 'cellStart' && !this.#isOpenedOnThisLine;
    } else if (this.#position === 'text') {
      this.#takeUndoubledQuote();
    } else {
      this.#line[this.#isOpenedOnThisLine ? 'isDamaged' : 'interrupts'] = true;
      this.#open();
    }
  }

  #open(): void {
    this.isInCell = true;
    this.#isOpenedOnThisLine = true;
    this.#isOpenedByPair = false;
    this.#hasUnpairedQuote = false;
  }

  #takeUndoubledQuote(): void {
    this.#line.isDamaged = true;
    this.#hasUnpairedQuote = !this.#hasUnpairedQuote;
  }
}

function isBlank(text: string): boolean {
  return text.trim() === '';
}
