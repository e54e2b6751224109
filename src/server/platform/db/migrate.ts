import { Migrator, type Migration } from 'kysely';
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
};

/** Applies what is missing, in one transaction and under a lock, and names what it applied. */
export async function migrate(db: Database): Promise<string[]> {
  const provider = { getMigrations: () => Promise.resolve(MIGRATIONS) };
  const { error, results = [] } = await new Migrator({ db: db.withoutPlugins(), provider }).migrateToLatest();

  if (error instanceof Error && /previously executed migration .* is missing/.test(error.message)) {
    throw new SettingError('AILITA_DATABASE_URL', 'names a database that a newer version wrote. Upgrade ailita.');
  }

  if (error) {
    throw error;
  }

  return results.map((result) => result.migrationName);
}
