import { Migrator, sql, type Migration } from 'kysely';
import { SettingError } from '../config/setting-error.js';
import * as foundation from './migrations/0001-foundation.js';
import * as factors from './migrations/0002-factors.js';
import * as permissions from './migrations/0003-permissions.js';
import * as administration from './migrations/0004-administration.js';
import * as search from './migrations/0005-search.js';
import * as languages from './migrations/0006-languages.js';
import * as upkeep from './migrations/0007-upkeep.js';
import * as pwa from './migrations/0008-pwa.js';
import * as authority from './migrations/0009-authority.js';
import * as chunks from './migrations/0010-chunks.js';
import * as emailChanges from './migrations/0011-email-changes.js';
import * as externalIds from './migrations/0012-external-ids.js';
import * as goneWebhooks from './migrations/0013-gone-webhooks.js';
import type { Database } from './schema.js';

/** In order. A released migration is never edited: a change is a new one. */
export const MIGRATIONS: Record<string, Migration> = {
  '0001-foundation': foundation,
  '0002-factors': factors,
  '0003-permissions': permissions,
  '0004-administration': administration,
  '0005-search': search,
  '0006-languages': languages,
  '0007-upkeep': upkeep,
  '0008-pwa': pwa,
  '0009-authority': authority,
  '0010-chunks': chunks,
  '0011-email-changes': emailChanges,
  '0012-external-ids': externalIds,
  '0013-gone-webhooks': goneWebhooks,
};

/** The id of Kysely's own lock, so that an earlier release that starts at the same moment waits too. */
const POSTGRES_LOCK = 3853314791062309107n;

/** Applies what is missing, in one transaction and under a lock, and names what it applied. */
export async function migrate(db: Database, { disableTransactions = false } = {}): Promise<string[]> {
  const provider = { getMigrations: () => Promise.resolve(MIGRATIONS) };
  const migrator = new Migrator({ db: db.withoutPlugins(), provider, disableTransactions });
  const { error, results = [] } = await migrator.migrateToLatest();

  if (error instanceof Error && /previously executed migration .* is missing/.test(error.message)) {
    throw new SettingError('AILITA_DATABASE_URL', 'names a database that a newer version wrote. Upgrade ailita.');
  }

  if (error) {
    throw error;
  }

  return results.map((result) => result.migrationName);
}

/** For PostgreSQL, where the lock has to end with the transaction. The migrator refuses to run in one of Kysely's own. */
export function migrateInOneTransaction(db: Database): Promise<string[]> {
  return db.connection().execute(async (connection) => {
    await sql`begin isolation level read committed`.execute(connection);

    try {
      // Another process may be in the middle of a migration that takes minutes.
      await sql`set local lock_timeout = '1h'`.execute(connection);
      await sql`select pg_advisory_xact_lock(${sql.lit(POSTGRES_LOCK)})`.execute(connection);
      await sql`set local lock_timeout to default`.execute(connection);

      const applied = await migrate(connection, { disableTransactions: true });

      await sql`commit`.execute(connection);

      return applied;
    } catch (error) {
      // A failure here would hide the one that led to it.
      await sql`rollback`.execute(connection).catch(() => undefined);
      throw error;
    }
  });
}
