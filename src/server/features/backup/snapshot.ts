import { sql } from 'kysely';
import type { DatabaseLocation } from '../../platform/config/config.js';
import { layoutAfter, plain, type PlainDatabase, type TableLayout } from '../../platform/db/layout.js';
import type { Database } from '../../platform/db/schema.js';
import { isRow, type Entry } from './format.js';

const BATCH = 1000;

type Kind = DatabaseLocation['kind'];

/** Each sees the database as it was at its first read, and holds up no writer. */
const BEGIN = { sqlite: 'begin deferred', postgres: 'begin isolation level repeatable read read only' };

export interface Snapshot {
  migrations: string[];
  entries: AsyncIterable<Entry>;
  /** How many rows `entries` has given. */
  rows: number;
}

/** Hands `work` the whole database as it was at one moment. */
export function withSnapshot<Result>(
  db: Database,
  kind: Kind,
  work: (snapshot: Snapshot) => Promise<Result>,
): Promise<Result> {
  return plain(db)
    .connection()
    .execute(async (connection) => {
      await sql.raw(BEGIN[kind]).execute(connection);

      try {
        return await work(await takeSnapshot(connection, kind));
      } finally {
        // Nothing was written, and a failure here would hide the one that led to it.
        await sql`rollback`.execute(connection).catch(() => undefined);
      }
    });
}

async function takeSnapshot(db: PlainDatabase, kind: Kind): Promise<Snapshot> {
  const applied = await db.selectFrom('kysely_migration').select('name').execute();
  const migrations = applied.map(({ name }) => String(name)).sort();
  const layout = await layoutAfter(migrations);
  const snapshot = { migrations, entries: readEntries(), rows: 0 };

  async function* readEntries(): AsyncGenerator<Entry> {
    for (const table of layout) {
      yield { table: table.name, columns: table.columns };

      for await (const record of readTable(db, kind, table)) {
        const row = table.columns.map((column) => record[column]);

        if (!isRow(row)) {
          throw new Error(`${table.name} holds a value that is neither text, a number nor null`);
        }

        snapshot.rows += 1;
        yield row;
      }
    }
  }

  return snapshot;
}

async function* readTable(db: PlainDatabase, kind: Kind, table: TableLayout): AsyncGenerator<Record<string, unknown>> {
  const query = db.selectFrom(table.name).select(table.columns);

  if (kind === 'sqlite') {
    return yield* query.stream();
  }

  const fetchBatch = sql<Record<string, unknown>>`fetch ${sql.lit(BATCH)} from backup`;
  let batch;

  await sql`declare backup no scroll cursor for ${query}`.execute(db);

  do {
    batch = await fetchBatch.execute(db);
    yield* batch.rows;
  } while (batch.rows.length === BATCH);

  await sql`close backup`.execute(db);
}
