import { setTimeout } from 'node:timers/promises';
import { sql } from 'kysely';
import { SECOND } from '../clock.js';
import type { DatabaseLocation } from '../config/config.js';
import { SettingError } from '../config/setting-error.js';
import { currentLayout } from './layout.js';
import type { Database } from './schema.js';

/** PostgreSQL lists a connection for a moment after it has closed. */
const LOOKS = 5;
const PAUSE = 100;

/** A server looks at its queue every second. */
const TIME_TO_SHOW_ACTIVITY = 3 * SECOND;

/**
 * Runs `work` in one transaction, and refuses while another ailita process has the database open. A server that ran on
 * would go on with the tenants and the secret that it had, and write what nobody can read.
 */
export async function withSoleUse<Result>(
  db: Database,
  location: DatabaseLocation,
  work: (transaction: Database) => Promise<Result>,
): Promise<Result> {
  if (location.kind === 'sqlite') {
    await lockFile(db);

    return db.transaction().execute(work);
  }

  const isPooled = await (await import('./postgres.js')).isBehindPooler(location.url);
  const tables = (await currentLayout()).map(({ name }) => sql.table(name));

  return db.transaction().execute(async (transaction) => {
    const requireNoServer = isPooled ? requireNoOtherActivity : requireNoOtherConnection;

    await setTimeout(isPooled ? TIME_TO_SHOW_ACTIVITY : 0);
    await requireNoServer(transaction);
    await sql`lock table ${sql.join(tables)} in access exclusive mode`.execute(transaction);

    // A server may have started since the first look. One that starts from now on waits, and sees what was committed.
    await requireNoServer(transaction);

    return work(transaction);
  });
}

/** Every connection holds a shared lock on the file, idle or not. This lock lasts until the database is closed. */
async function lockFile(db: Database): Promise<void> {
  await sql`pragma locking_mode = exclusive`.execute(db);
  await sql`pragma secure_delete = on`.execute(db);
  await sql`pragma busy_timeout = ${sql.lit(LOOKS * PAUSE)}`.execute(db);

  try {
    await sql`begin exclusive`.execute(db);
    await sql`commit`.execute(db);
  } catch (error) {
    throw error instanceof Error && 'code' in error && error.code === 'SQLITE_BUSY' ? inUse() : error;
  }
}

/** A server always has a connection, since it keeps looking at its queue. */
async function requireNoOtherConnection(db: Database): Promise<void> {
  for (let look = 0; look < LOOKS; look += 1) {
    if ((await otherSessions(db)).length === 0) {
      return;
    }

    await setTimeout(PAUSE);
  }

  throw inUse(' If they use a pooler, which keeps their connections open, run this through the pooler too.');
}

/** A pooler keeps a server's sessions after it has stopped. So only those count that were used since this transaction began. */
async function requireNoOtherActivity(transaction: Database): Promise<void> {
  if ((await otherSessions(transaction)).some(({ isUnused }) => !isUnused)) {
    throw inUse();
  }
}

async function otherSessions(db: Database): Promise<{ isUnused: boolean | null }[]> {
  await sql`select pg_stat_clear_snapshot()`.execute(db);

  const { rows } = await sql<{ isUnused: boolean | null }>`
    select state = 'idle' and state_change < transaction_timestamp() as is_unused from pg_stat_activity
    where datname = current_database()
      and application_name in ('ailita', current_setting('application_name'))
      and pid <> pg_backend_pid()
  `.execute(db);

  return rows;
}

function inUse(advice = ''): SettingError {
  return new SettingError(
    'AILITA_DATABASE_URL',
    `names a database that is in use. Stop every ailita server first.${advice}`,
  );
}
