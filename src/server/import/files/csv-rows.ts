import { parse } from 'csv-parse/sync';
import type { SourceRow } from './source-row.js';
import type { TextFile } from './text-file.js';

const LINES_AT_ONCE = 500;
const MOST_LINES_IN_ROW = 100;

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
 * The rows after the header's line, numbered as a spreadsheet shows them. The parser is handed whole rows only: fed the
 * file as one stream, it would let a stray quote swallow every row after it.
 */
export async function* csvRows(file: TextFile, delimiter: string, header: number): AsyncGenerator<SourceRow<string[]>> {
  const lines: string[] = [];
  let linesRead = 0;
  let row = header;

  function* takeRows(linesToLeave: number): Generator<SourceRow<string[]>> {
    const texts: string[] = [];

    while (lines.length > linesToLeave) {
      texts.push(lines.splice(0, linesInFirstRow(lines, delimiter)).join('\n'));
    }

    const together = parseCsv(`${texts.join('\n')}\n`, delimiter);

    for (const [index, text] of texts.entries()) {
      const value = together?.length === texts.length ? together[index] : parseCsv(`${text}\n`, delimiter, true)?.[0];

      row += 1;
      yield value ? { row, value } : { row, problem: 'A quote in this row is never closed.' };
    }
  }

  for await (const line of file.lines()) {
    linesRead += 1;

    if (linesRead > header && lines.push(line) >= LINES_AT_ONCE) {
      yield* takeRows(MOST_LINES_IN_ROW);
    }
  }

  yield* takeRows(0);
}

/** More than one only where a quoted cell holds a line break and is properly closed. */
function linesInFirstRow(lines: string[], delimiter: string): number {
  if (!hasOddQuotes(lines[0] ?? '')) {
    return 1;
  }

  const count = lines.slice(1, MOST_LINES_IN_ROW).findIndex(hasOddQuotes) + 2;

  return parseCsv(lines.slice(0, count).join('\n'), delimiter)?.length === 1 ? count : 1;
}

function hasOddQuotes(line: string): boolean {
  return line.split('"').length % 2 === 0;
}
