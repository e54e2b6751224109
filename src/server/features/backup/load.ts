import { sql } from 'kysely';
import type { DatabaseLocation } from '../../platform/config/config.js';
import type { PlainDatabase, TableLayout } from '../../platform/db/layout.js';
import { causeOf } from '../../platform/db/open.js';
import type { Entry, Row, TableStart } from './format.js';

/** Below either database's limit on the parameters of one statement. */
const CELLS_PER_INSERT = 4000;

interface ForeignKey {
  table: string;
  name: string;
  definition: string;
}

/** Makes the tables hold these rows and no others. Call it in a transaction. */
export async function loadRows(
  db: PlainDatabase,
  kind: DatabaseLocation['kind'],
  layout: TableLayout[],
  entries: AsyncIterable<Entry>,
): Promise<void> {
  // A migration may have put rows there, which the backup has too.
  for (const { name } of layout) {
    await db.deleteFrom(name).execute();
  }

  // References are checked once all rows are in, since a row may refer to a later one. SQLite has been told so already.
  const keys = kind === 'postgres' ? await foreignKeysOf(db, layout) : [];

  for (const { table, name } of keys) {
    await sql`alter table ${sql.id(table)} drop constraint ${sql.id(name)}`.execute(db);
  }

  await insertAll(db, entries);

  for (const { table, name, definition } of keys) {
    await sql`alter table ${sql.id(table)} add constraint ${sql.id(name)} ${sql.raw(definition)}`.execute(db);
  }

  if (kind === 'postgres') {
    await sql`analyze ${sql.join(layout.map(({ name }) => sql.id(name)))}`.execute(db);
  }
}

async function foreignKeysOf(db: PlainDatabase, layout: TableLayout[]): Promise<ForeignKey[]> {
  const { rows } = await sql<ForeignKey>`
    select relname as "table", conname as name, pg_get_constraintdef(pg_constraint.oid) as definition
    from pg_constraint join pg_class on pg_class.oid = conrelid
    where contype = 'f' and pg_table_is_visible(conrelid) and relname in (${sql.join(layout.map(({ name }) => name))})
  `.execute(db);

  return rows;
}

async function insertAll(db: PlainDatabase, entries: AsyncIterable<Entry>): Promise<void> {
  let table: TableStart | undefined;
  let batch: Row[] = [];

  async function flush(): Promise<void> {
    if (table && batch.length > 0) {
      await insertBatch(db, table, batch);
    }

    batch = [];
  }

  for await (const entry of entries) {
    if (!Array.isArray(entry)) {
      await flush();
      table = entry;
    } else if (batch.push(entry) * entry.length >= CELLS_PER_INSERT) {
      await flush();
    }
  }

  await flush();
}

async function insertBatch(db: PlainDatabase, { table, columns }: TableStart, rows: Row[]): Promise<void> {
  const records = rows.map((row) => Object.fromEntries(columns.map((column, index) => [column, row[index]])));

  try {
    await db.insertInto(table).values(records).execute();
  } catch (error) {
    throw new Error(`a row of ${table} was refused (${causeOf(error)})`, { cause: error });
  }
}
