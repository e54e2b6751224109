import type { TextRow } from './row-splitter.js';

export interface LineRange {
  firstLine: number;
  lastLine: number;
}

/**
 * The lines that look like rows but may be the text of one cell. A quote that is not doubled can end a cell early, and only
 * the cell's real closing quote, further down and with nothing left to close, shows that it did.
 */
export async function findDoubtfulLines(
  groups: AsyncIterable<TextRow[]>,
  headerRow: number,
): Promise<LineRange | undefined> {
  let range: LineRange | undefined;
  let firstSuspectLine: number | undefined;
  let lastQuotedLine: number | undefined;

  for await (const rows of groups) {
    for (const { row, firstLine, lastLine, hasEmail, isUnclosed, quotes } of rows) {
      if (quotes.opensWithPair) {
        firstSuspectLine ??= lastQuotedLine ?? firstLine;
      }

      if (quotes.hasLoneClosingQuote || (quotes.opensAmbiguously && (isUnclosed || quotes.isDamaged))) {
        // In a member's row, and after sound quotes only, it is a character like any other: `pat@example.com,27"`.
        const isInnocent = hasEmail && !quotes.isUnlikeInches && !quotes.opensAmbiguously;
        const start = range?.firstLine ?? firstSuspectLine ?? (isInnocent ? undefined : lastQuotedLine);

        range = start === undefined ? undefined : { firstLine: start, lastLine };
      }

      if (isUnclosed || quotes.isDamaged || quotes.closesAmbiguously) {
        firstSuspectLine ??= firstLine;
      }

      if (quotes.hasQuote && row !== headerRow) {
        lastQuotedLine = firstLine;
      }
    }
  }

  return range;
}
