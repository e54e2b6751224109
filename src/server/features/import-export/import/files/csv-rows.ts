import { parse } from 'csv-parse/sync';
import { findDoubtfulLines, type LineRange } from './doubtful-lines.js';
import type { Header } from './header.js';
import { RowSplitter, type TextRow } from './row-splitter.js';
import type { SourceRow } from './source-row.js';
import type { TextFile } from './text-file.js';

const STRAY_QUOTE = 'A quote in this row is out of place. Inside a quoted cell, write each quote twice.';

/** The cells of each record in this text, or undefined if its quotes are wrong. */
export function parseCsv(text: string, delimiter: string, isLenient = false): string[][] | undefined {
  try {
    return parse(text, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: isLenient,
      trim: true,
    });
  } catch {
    return undefined;
  }
}

/**
 * The rows after the header's, numbered as a spreadsheet shows them. The parser is handed whole rows only: fed the file as
 * one stream, it would hold a cell of any size, and stop at the first stray quote.
 */
export async function* csvRows(file: TextFile, header: Header): AsyncGenerator<SourceRow<string[]>> {
  const { delimiter } = header;
  const doubtful = await findDoubtfulLines(textRows(file, delimiter), header.row);
  let isDoubtReported = false;
  let previous: TextRow | undefined;

  for await (const group of textRows(file, delimiter)) {
    const rows = group.filter(({ row }) => row > header.row);
    const readable = rows.filter((row) => !problemOf(row) && !isWithin(doubtful, row));
    const cells = parseRows(readable, delimiter);

    for (const textRow of rows) {
      const { row } = textRow;
      const value = cells.get(textRow);

      if (doubtful && isWithin(doubtful, textRow)) {
        yield* isDoubtReported ? [] : [{ row, problem: `${STRAY_QUOTE}${leftOut(doubtful)}` }];
        isDoubtReported = true;
      } else if (!value) {
        yield { row, problem: problemOf(textRow) ?? STRAY_QUOTE };
      } else if (previous?.isUnclosed && mayComplete(previous, value, header)) {
        yield {
          row,
          problem: `The row may be the end of the cell whose quote is never closed in row ${previous.row}.`,
        };
      } else {
        yield { row, value };
      }

      // The quote at the end of the doubtful lines closes them, even where it looked like an opening one.
      previous = isWithin(doubtful, textRow) ? undefined : textRow;
    }
  }
}

/** Whether these cells are enough to be the rest of a row that stops in an open cell. If so, they may be just that. */
function mayComplete(unclosed: TextRow, cells: string[], { delimiter, headings }: Header): boolean {
  const begun = unclosed.text === undefined ? undefined : parseCsv(`${unclosed.text}"`, delimiter, true)?.[0];

  return !begun || begun.length - 1 + cells.length >= headings.length;
}

/** A chunk's worth at a time. */
async function* textRows(file: TextFile, delimiter: string): AsyncGenerator<TextRow[]> {
  const splitter = new RowSplitter(delimiter);

  for await (const chunk of file.chunks()) {
    yield splitter.push(chunk);
  }

  yield splitter.end();
}

/** All in one call where their quotes allow it, which is several times faster. */
function parseRows(rows: TextRow[], delimiter: string): Map<TextRow, string[] | undefined> {
  const together = parseCsv(rows.map(({ text }) => `${text}\n`).join(''), delimiter);

  if (together?.length === rows.length) {
    return new Map(rows.map((row, index) => [row, together[index]]));
  }

  return new Map(
    rows.map((row) => {
      const records = parseCsv(`${row.text}\n`, delimiter, true);

      return [row, records?.length === 1 ? records[0] : undefined];
    }),
  );
}

function problemOf(row: TextRow): string | undefined {
  if (row.isUnclosed) {
    return `A quote in this row is never closed.${leftOut(row)}`;
  }

  if (row.quotes.isDamaged && row.lastLine > row.firstLine) {
    return `${STRAY_QUOTE}${leftOut(row)}`;
  }

  return row.text === undefined ? `The row is longer than the limit of 1 MiB.${leftOut(row)}` : undefined;
}

function isWithin(range: LineRange | undefined, { firstLine }: TextRow): boolean {
  return range !== undefined && firstLine >= range.firstLine && firstLine <= range.lastLine;
}

function leftOut({ firstLine, lastLine }: LineRange): string {
  return lastLine > firstLine ? ` Lines ${firstLine} to ${lastLine} are left out, since they may all be one row.` : '';
}
