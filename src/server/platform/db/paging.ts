import type { Page } from '../../../contract/member.js';

/** Makes a page of rows that were fetched with one more than the limit, which tells whether another page follows. */
export function toPage<Row extends { id: string }, Item>(
  rows: Row[],
  limit: number,
  describe: (row: Row) => Item,
): Page<Item> {
  const shown = rows.slice(0, limit);

  return { items: shown.map(describe), nextCursor: rows.length > limit ? (shown.at(-1)?.id ?? null) : null };
}
