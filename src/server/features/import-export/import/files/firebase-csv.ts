import { parseCsv } from './csv-rows.js';
import { DELIMITERS } from './header.js';
import { MAX_ROW_LENGTH } from './limits.js';
import type { SourceRow } from './source-row.js';
import type { TextFile } from './text-file.js';

/** The file has no header. Cells 6 to 22 hold a photo and the accounts at four providers. */
const POSITIONS = {
  ...{ localId: 0, email: 1, emailVerified: 2, passwordHash: 3, salt: 4, displayName: 5 },
  ...{ createdAt: 23, lastSignedInAt: 24, phoneNumber: 25, disabled: 26, customAttributes: 27 },
};

/** Older versions of Firebase's tool wrote fewer columns. Each ends a line with a comma, which makes one more cell. */
const [FEWEST_CELLS, COLUMNS] = [25, 28];

/** The delimiter, if this is the start of what `firebase auth:export` writes as CSV. */
export function firebaseDelimiter(head: string): string | undefined {
  const lines = head.split('\n', 5).map((line) => line.slice(0, 10_000));

  return DELIMITERS.find((delimiter) =>
    lines.some((line) => {
      const [, email = '', isVerified = '', ...rest] = cellsIn(line, delimiter) ?? [];
      const hasTime = /^1\d{12}$|^1[.,]\d+E\+12$/.test(rest[POSITIONS.createdAt - 3] ?? '');

      return rest.length + 3 >= FEWEST_CELLS && /^(true|false)$/i.test(isVerified) && (hasTime || email.includes('@'));
    }),
  );
}

/** Each line in the shape of Firebase's JSON. */
export async function* firebaseCsvRows(file: TextFile, delimiter: string): AsyncGenerator<SourceRow> {
  let row = 0;

  for await (const line of file.lines()) {
    row += 1;

    if (line.length > MAX_ROW_LENGTH) {
      yield { row, problem: 'The line is longer than the limit of 1 MiB.' };
    } else if (/[^\s,;|"]/.test(line)) {
      yield toRow(row, cellsIn(line, delimiter));
    }
  }
}

function toRow(row: number, cells: string[] | undefined): SourceRow {
  if (!cells) {
    return { row, problem: 'A quote in this row is out of place, or is never closed.' };
  }

  // With a cell too few or too many, the one that says `disabled` would be missed.
  if (cells.length < FEWEST_CELLS || cells.length > COLUMNS + 1 || cells[COLUMNS]) {
    return { row, problem: `The row has ${cells.length} cells, and Firebase writes ${COLUMNS}. Is a quote missing?` };
  }

  return { row, value: Object.fromEntries(Object.entries(POSITIONS).map(([name, at]) => [name, cells[at]])) };
}

/** Firebase writes the custom claims as JSON without quoting them, and does not double a quote in a name. */
function cellsIn(line: string, delimiter: string): string[] | undefined {
  const claimsAt = line.search(/(?<=,(?:true|false)?,)\{"/);
  const start = claimsAt < 0 ? line : line.slice(0, claimsAt);
  const cells = parseCsv(start, delimiter)?.[0] ?? parseCsv(withQuotesDoubled(start), delimiter, true)?.[0];

  return cells && claimsAt >= 0 ? cells.with(-1, line.slice(claimsAt).replace(/,\s*$/, '')) : cells;
}

function withQuotesDoubled(line: string): string {
  return line.replace(/(?<=,)"(.{1,300}?)"(?=,[^ ])/g, (_, name: string) => `"${name.replaceAll('"', '""')}"`);
}
