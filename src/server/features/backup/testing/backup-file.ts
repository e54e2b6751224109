import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';

/** Taken when the format was new, under the tests' secret. Never write it again: it stands for every backup out there. */
export const FIRST_BACKUP = 'src/server/features/backup/testing/format-1.backup';

/** A backup's header and rows, read as the manual describes them and with none of the server's code. */
export function unpack(file) {
  const [header, ...lines] = gunzipSync(readFileSync(file))
    .toString()
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  const tables = {};
  let current;

  for (const line of lines.slice(0, -1)) {
    if (Array.isArray(line)) {
      current.rows.push(line);
    } else {
      current = tables[line.table] = { columns: line.columns, rows: [] };
    }
  }

  return { header, tables };
}

/** The reverse, with a checksum that is right. */
export function pack(file, { header, tables }) {
  const entries = Object.entries(tables).flatMap(([table, { columns, rows }]) => [{ table, columns }, ...rows]);
  const text = [header, ...entries].map((line) => `${JSON.stringify(line)}\n`).join('');
  const sha256 = createHash('sha256').update(text).digest('hex');

  writeFileSync(file, gzipSync(`${text}${JSON.stringify({ sha256 })}\n`));

  return file;
}
