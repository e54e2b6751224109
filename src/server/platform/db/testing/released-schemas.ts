import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { Kysely, sql } from 'kysely';
import pg from 'pg';
import { inject } from 'vitest';
import { createPostgresDatabase } from '../../../testing/databases.js';
import { createLogger } from '../../logger.js';
import { postgresDialect } from '../postgres.js';
import { sqliteDialect } from '../sqlite.js';

const FOLDER = join(import.meta.dirname, 'schemas');

/** Each by the name of its last migration. */
export const RELEASED_SCHEMAS = readdirSync(FOLDER)
  .filter((name) => name.endsWith('.json'))
  .map((name) => name.replace('.json', ''));

/** Makes a copy of a released database. `facts` is what its members and back end had kept. */
export async function unpackRelease(schema, kind, folder) {
  const content = gunzipSync(readFileSync(join(FOLDER, `${schema}.${kind}.gz`)));
  const facts = JSON.parse(readFileSync(join(FOLDER, `${schema}.json`), 'utf8'))[kind];

  if (kind === 'sqlite') {
    const path = join(folder, 'released.db');

    writeFileSync(path, content);

    return { facts, url: `sqlite:${path}`, location: { kind, path } };
  }

  const url = await createPostgresDatabase(inject('postgresUrl'), { migrated: false });
  const client = new pg.Client(url);

  await client.connect();
  await client.query(content.toString()).finally(() => client.end());

  return { facts, url, location: { kind, url } };
}

/** Every table's columns and rows, read without migrating. */
export async function contentsAt({ kind, path, url }) {
  const db = new Kysely({
    dialect: kind === 'sqlite' ? sqliteDialect(path) : postgresDialect(url, createLogger('silent'), () => 0),
  });
  const contents = { columns: {}, rows: {} };

  try {
    for (const { name, columns } of await db.introspection.getTables()) {
      contents.columns[name] = columns.map((column) => `${column.name} ${column.dataType} ${column.isNullable}`).sort();
      contents.rows[name] = (await sql`select * from ${sql.table(name)}`.execute(db)).rows;
    }
  } finally {
    await db.destroy();
  }

  return contents;
}
