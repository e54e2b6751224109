/** What the quotes of one line show. */
export interface LineQuotes {
  /** Doubled quotes do not count. */
  hasQuote: boolean;
  /** A quoted cell holds a quote that is not doubled. */
  isDamaged: boolean;
  /** A cell opens while one from an earlier line is still open. */
  interrupts: boolean;
  /** A cell ends with a quote that nothing opened. */
  hasLoneClosingQuote: boolean;
  /** That quote does not follow a digit, as it does in `27"`. */
  isUnlikeInches: boolean;
  /** The quote that opens a cell is all of it on this line, so it may as well close one. */
  opensAmbiguously: boolean;
  /** A cell begins with a doubled quote, as only text inside another cell should. */
  opensWithPair: boolean;
  /** A cell from an earlier line closes straight after a delimiter, where a quote may as well open one. */
  closesAmbiguously: boolean;
}

export function noQuotes(): LineQuotes {
  return {
    hasQuote: false,
    isDamaged: false,
    interrupts: false,
    hasLoneClosingQuote: false,
    isUnlikeInches: false,
    opensAmbiguously: false,
    opensWithPair: false,
    closesAmbiguously: false,
  };
}

/** Adds what a later line of a row shows to what its earlier lines did. */
export function addQuotes(row: LineQuotes, line: LineQuotes): void {
  row.isDamaged ||= line.isDamaged;
  row.hasLoneClosingQuote ||= line.hasLoneClosingQuote;
  row.isUnlikeInches ||= line.isUnlikeInches;
  row.opensWithPair ||= line.opensWithPair;
  row.closesAmbiguously ||= line.closesAmbiguously;
}
