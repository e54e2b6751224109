import type { KnownColumns } from './columns.js';
import { parseCsv } from './csv-rows.js';
import { excerpt } from './excerpt.js';
import { MAX_COLUMNS, MAX_ROW_LENGTH } from './limits.js';
import { RowSplitter, type TextRow } from './row-splitter.js';
import { unreadable, type TextFile } from './text-file.js';

export const DELIMITERS = [',', ';', '\t', '|'];
export const MOST_ROWS_TO_HEADER = 50;

/** Room for a title, and for the longest header. */
const HEAD_LENGTH = 128 * 1024 + MAX_ROW_LENGTH;

/** As much of a heading as a message or a report shows. */
export const HEADING_SHOWN = 100;

export interface Header {
  /** Counted from 1. */
  row: number;
  delimiter: string;
  headings: string[];
  columns: (string | undefined)[];
}

interface Candidate extends Header {
  line: number;
  /** The first rows of the file, as its delimiter splits them. */
  table: TextRow[];
}

/** Of the first rows, the one that names the email address and the most other columns. What is above it is a title. */
export async function findHeader(file: TextFile, knownColumns: KnownColumns): Promise<Header> {
  const head = await file.head(HEAD_LENGTH);
  const tables = DELIMITERS.map((delimiter) => ({ delimiter, table: firstRows(head, delimiter) }));
  const candidates = tables.flatMap(({ delimiter, table }) => candidatesIn(table, delimiter, knownColumns));

  const known = ({ columns }: Header) => new Set(columns.filter(Boolean)).size;
  const [header] = candidates
    .filter((candidate) => !candidates.some((other) => isInCellUnder(other, candidate)))
    .sort(
      (first, second) =>
        known(second) - known(first) || second.columns.length - first.columns.length || first.line - second.line,
    );

  if (!header) {
    throw unreadable(
      'The format is unknown: the file is not JSON, and has no header row with a column "email".' +
        obstacleIn(tables.flatMap(({ table }) => table)),
    );
  }

  if (header.headings.length > MAX_COLUMNS) {
    throw unreadable(`The header has ${header.headings.length} columns, more than the limit of ${MAX_COLUMNS}.`);
  }

  requireDistinctColumns(header);

  return { row: header.row, delimiter: header.delimiter, headings: header.headings, columns: header.columns };
}

function firstRows(head: string, delimiter: string): TextRow[] {
  const splitter = new RowSplitter(delimiter);
  const rows: TextRow[] = [];

  for (const [part] of head.matchAll(/.{1,4096}/gs)) {
    if (rows.push(...splitter.push(part)) >= MOST_ROWS_TO_HEADER) {
      break;
    }
  }

  return [...rows, ...splitter.end()].filter(({ row }) => row <= MOST_ROWS_TO_HEADER);
}

function candidatesIn(table: TextRow[], delimiter: string, { columnOf }: KnownColumns): Candidate[] {
  return table.flatMap(({ row, firstLine, text, isUnclosed }) => {
    const headings = text && !isUnclosed && !text.includes('@') ? (parseCsv(text, delimiter, true)?.[0] ?? []) : [];
    const columns = headings.map(columnOf);

    return columns.includes('email') ? { row, line: firstLine, delimiter, headings, columns, table } : [];
  });
}

/** A note may hold a table of its own, with a delimiter under which its quotes do not show. */
function isInCellUnder(header: Candidate, { line }: Candidate): boolean {
  return header.table.some(({ row, firstLine, lastLine }) => row >= header.row && firstLine < line && line <= lastLine);
}

/** What may have hidden the header. */
function obstacleIn(rows: TextRow[]): string {
  const row = rows.find(({ text, isUnclosed }) => text === undefined || isUnclosed);

  if (!row) {
    return '';
  }

  return row.isUnclosed
    ? ` A quote on line ${row.firstLine} is never closed.`
    : ` Row ${row.row} is longer than the limit of 1 MiB.`;
}

function requireDistinctColumns({ headings, columns }: Header): void {
  const shown = (index: number) => excerpt(headings[index] ?? '', HEADING_SHOWN);

  for (const [index, column] of columns.entries()) {
    const first = columns.indexOf(column);

    if (column && first < index) {
      throw unreadable(
        `The header is ambiguous: "${shown(first)}" and "${shown(index)}" both mean ${column}. Rename or remove one.`,
      );
    }
  }
}

/** The row under the header, by heading. It is only for telling which product wrote the file. */
export async function firstCells(
  file: TextFile,
  { row, delimiter, headings }: Header,
): Promise<Record<string, string>> {
  const next = firstRows(await file.head(HEAD_LENGTH), delimiter).find((other) => other.row > row && other.hasEmail);
  const cells = parseCsv(next?.text ?? '', delimiter, true)?.[0] ?? [];

  return Object.fromEntries(headings.map((heading, index) => [heading, cells[index] ?? '']));
}
