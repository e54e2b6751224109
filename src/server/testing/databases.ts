import { randomUUID } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { openDatabase } from '../platform/db/open.js';
import { createLogger } from '../platform/logger.js';
import { createScratchFolder } from './scratch-folder.js';

const POSTGRES_TEMPLATE = 'migrated';

let sqliteTemplate;

/** With no secret, so that a copy belongs to the first server that opens it. */
async function migrateAt(location) {
  const { db } = await openDatabase(location, undefined, createLogger('silent'));

  await db.destroy();
}

async function createSqliteTemplate() {
  const folder = createScratchFolder();
  const path = join(folder, 'template.db');

  try {
    await migrateAt({ kind: 'sqlite', path });

    return readFileSync(path);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Gives the URL of a new database: an empty one, or a copy of one on which the migrations have run. */
export async function createSqliteDatabase(folder, { migrated }) {
  const path = join(folder, 'ailita.db');

  if (migrated) {
    writeFileSync(path, await (sqliteTemplate ??= createSqliteTemplate()), { mode: 0o600 });
  }

  return `sqlite:${path}`;
}

async function administerPostgres(postgresUrl, statement) {
  const client = new pg.Client(`${postgresUrl}/postgres`);

  await client.connect();
  await client.query(statement).finally(() => client.end());
}

export async function createPostgresTemplate(postgresUrl) {
  await administerPostgres(postgresUrl, `create database ${POSTGRES_TEMPLATE}`);
  await migrateAt({ kind: 'postgres', url: `${postgresUrl}/${POSTGRES_TEMPLATE}` });
}

/** The same on PostgreSQL. */
export async function createPostgresDatabase(postgresUrl, { migrated }) {
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  const source = migrated ? `template ${POSTGRES_TEMPLATE} strategy file_copy` : '';

  await administerPostgres(postgresUrl, `create database ${name} ${source}`);

  return `${postgresUrl}/${name}`;
}

export function dropPostgresDatabase(url) {
  const slash = url.lastIndexOf('/');

  return administerPostgres(url.slice(0, slash), `drop database ${url.slice(slash + 1)} with (force)`);
}
