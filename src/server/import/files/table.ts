import { columnOf } from './columns.js';
import { csvRows, parseCsv } from './csv-rows.js';
import type { SourceRow } from './source-row.js';
import { unreadable, type TextFile } from './text-file.js';

const DELIMITERS = [',', ';', '\t', '|'];
const MOST_LINES_TO_HEADER = 50;

export interface Header {
  /** Counted from 1. */
  line: number;
  delimiter: string;
  headings: string[];
  columns: (string | undefined)[];
}

/** Of the first lines, the one that names the address and the most other columns. What is above it is a title. */
export function findHeader(head: string): Header {
  const candidates = head.split(/\r\n|[\r\n]/, MOST_LINES_TO_HEADER).flatMap((text, index) =>
    DELIMITERS.map((delimiter) => {
      const headings = parseCsv(text, delimiter, true)?.[0] ?? [];

      return { line: index + 1, delimiter, headings, columns: headings.map(columnOf) };
    }),
  );

  const known = ({ columns }: Header) => new Set(columns.filter(Boolean)).size;
  const [header] = candidates
    .filter(({ columns, headings }) => columns.includes('email') && !headings.some((text) => text.includes('@')))
    .sort((first, second) => known(second) - known(first) || second.columns.length - first.columns.length);

  if (!header) {
    throw unreadable('The format is unknown: the file is not JSON, and has no header row with a column "email".');
  }

  requireDistinctColumns(header);

  return header;
}

function requireDistinctColumns({ headings, columns }: Header): void {
  for (const [index, column] of columns.entries()) {
    const first = columns.indexOf(column);

    if (column && first < index) {
      throw unreadable(
        `The header is ambiguous: "${headings[first]}" and "${headings[index]}" both mean ${column}. Rename or remove one.`,
      );
    }
  }
}

/** Each row as an object under the header's own headings, without the empty ones and repeats of the header. */
export async function* tableRows(file: TextFile, header: Header): AsyncGenerator<SourceRow> {
  const { headings } = header;

  for await (const source of csvRows(file, header.delimiter, header.line)) {
    if ('problem' in source) {
      yield source;
      continue;
    }

    const { row, value: cells } = source;
    const width = cells.findLastIndex((cell) => cell.trim() !== '') + 1;

    if (width > headings.length) {
      yield { row, problem: `The row has ${width} cells and the header ${headings.length}. Is a quote missing?` };
    } else if (width > 0 && !cells.every((cell, index) => cell === headings[index])) {
      yield { row, value: Object.fromEntries(cells.map((cell, index) => [headings[index] ?? '', unguard(cell)])) };
    }
  }
}

/** Exports put an apostrophe before what a spreadsheet would take for a formula. */
function unguard(cell: string): string {
  return cell.replace(/^'(?=[=+@＝＋＠－-])/, '');
}
