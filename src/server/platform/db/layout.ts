import { Kysely, sql } from 'kysely';
import { MIGRATIONS } from './migrate.js';
import type { Database } from './schema.js';
import { sqliteDialect } from './sqlite.js';

/** Tables and columns by their names in SQL, for code that treats all of them alike. */
export type PlainDatabase = Kysely<Record<string, Record<string, unknown>>>;

export interface TableLayout {
  name: string;
  /** Without those that the database computes. */
  columns: string[];
}

export function plain(db: Database): PlainDatabase {
  return db.withoutPlugins() as unknown as PlainDatabase;
}

/**
 * The tables that these migrations make, each after those that it refers to. They are read from a scratch database, so
 * the answer is the same for SQLite and PostgreSQL, and leaves out what another program keeps in the same schema.
 */
export async function layoutAfter(migrations: string[]): Promise<TableLayout[]> {
  const scratch: PlainDatabase = new Kysely({ dialect: sqliteDialect(':memory:') });

  try {
    for (const name of migrations) {
      await MIGRATIONS[name]?.up(scratch);
    }

    return await readLayout(scratch);
  } finally {
    await scratch.destroy();
  }
}

export function currentLayout(): Promise<TableLayout[]> {
  return layoutAfter(Object.keys(MIGRATIONS));
}

async function readLayout(db: PlainDatabase): Promise<TableLayout[]> {
  const names = async (query: ReturnType<typeof sql<{ name: string }>>) =>
    (await query.execute(db)).rows.map((row) => row.name);

  const unvisited = new Set(
    await names(
      sql`select name from pragma_table_list where type = 'table' and name not glob 'sqlite_*' order by name`,
    ),
  );

  const layout: TableLayout[] = [];

  async function visit(name: string): Promise<void> {
    if (!unvisited.delete(name)) {
      return;
    }

    for (const parent of await names(sql`select "table" as name from pragma_foreign_key_list(${name})`)) {
      await visit(parent);
    }

    layout.push({ name, columns: await names(sql`select name from pragma_table_info(${name}) order by cid`) });
  }

  for (const name of unvisited) {
    await visit(name);
  }

  return layout;
}
