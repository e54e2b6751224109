import { MAX_ROW_LENGTH } from './limits.js';
import type { SourceRow } from './source-row.js';
import { unreadable, type TextFile } from './text-file.js';

const STATEMENT = /^(COPY|INSERT INTO) ([\w."]+) \(([^)]*)\) (?:FROM stdin;|(?:OVERRIDING \w+ VALUE )?VALUES)/i;
const ESCAPES: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

/** `table` is the name without quotes, such as `auth.users`. */
export interface DumpedRow {
  table: string;
  cells: Record<string, string>;
}

interface Statement {
  isCopy: boolean;
  /** Only for a table that is wanted. */
  table?: string;
  columns: string[];
}

/** The rows of these tables in what `pg_dump` writes, as COPY or as INSERT with its columns named. `row` is the line. */
export async function* dumpedRows(file: TextFile, tables: string[]): AsyncGenerator<SourceRow<DumpedRow>> {
  let statement: Statement | undefined;
  let [lineNumber, row, tuple, isInText, hasTable] = [0, 0, '', false, false];

  for await (let line of file.lines()) {
    lineNumber += 1;

    if (!statement) {
      const [start = '', verb = '', name = '', list = ''] = STATEMENT.exec(line) ?? [];
      const table = tables.find((wanted) => wanted === name.replaceAll('"', ''));

      statement = start ? { isCopy: /copy/i.test(verb), table, columns: list.match(/\w+/g) ?? [] } : undefined;
      line = line.slice(start.length);
      hasTable ||= table !== undefined;
    }

    if (!statement || (line === '' && !isInText)) {
      continue;
    }

    if (statement.isCopy) {
      statement = line === '\\.' ? undefined : statement;
      yield* toRows(lineNumber, statement, line, copiedCells);
      continue;
    }

    // The rest of the line is lost, and with it where its quotes end. Another table's text could then pass for a member.
    if (line.length > MAX_ROW_LENGTH) {
      throw unreadable(`Line ${lineNumber} is longer than the limit of 1 MiB. Dump only the schema auth, or use COPY.`);
    }

    [row, tuple] = isInText ? [row, tuple.length > MAX_ROW_LENGTH ? tuple : `${tuple}\n${line}`] : [lineNumber, line];
    isInText = isInText !== (line.split("'").length % 2 === 0);

    if (!isInText) {
      yield* toRows(row, statement, tuple, insertedCells);
      statement = line.trimEnd().endsWith(';') ? undefined : statement;
    }
  }

  if (statement) {
    throw unreadable('The dump is cut short: its last statement never ends.');
  }

  if (!hasTable) {
    throw unreadable(`The dump has no rows of ${tables[0]} with their columns named. Dump that table as COPY.`);
  }
}

function toRows(
  row: number,
  statement: Statement | undefined,
  text: string,
  split: (text: string) => string[],
): SourceRow<DumpedRow>[] {
  if (!statement?.table) {
    return [];
  }

  if (text.length > MAX_ROW_LENGTH) {
    return [{ row, problem: 'The row is longer than the limit of 1 MiB.' }];
  }

  const { table, columns } = statement;
  const cells = split(text);

  return cells.length === columns.length
    ? [{ row, value: { table, cells: Object.fromEntries(columns.map((name, index) => [name, cells[index] ?? ''])) } }]
    : [{ row, problem: `The row has ${cells.length} cells and its table ${columns.length}.` }];
}

function copiedCells(line: string): string[] {
  const unescape = (cell: string) => cell.replace(/\\(.)/g, (_, letter: string) => ESCAPES[letter] ?? letter);

  return line.split('\t').map((cell) => (cell === '\\N' ? '' : unescape(cell)));
}

function insertedCells(tuple: string): string[] {
  return [...tuple.matchAll(/(?:'[^']*')+|[\w.+-]+/g)].map(([cell]) =>
    cell.startsWith("'") ? cell.slice(1, -1).replaceAll("''", "'") : cell.replace(/^(NULL|DEFAULT)$/, ''),
  );
}
