import { sql } from 'kysely';
import { recordForAllTenants } from '../../core/audit/record.js';
import type { Config, DatabaseLocation } from '../../platform/config/config.js';
import { SettingError } from '../../platform/config/setting-error.js';
import { currentLayout, layoutAfter, plain, type PlainDatabase } from '../../platform/db/layout.js';
import { describeLocation } from '../../platform/db/location.js';
import { MIGRATIONS } from '../../platform/db/migrate.js';
import { causeOf, openDatabase } from '../../platform/db/open.js';
import type { Database } from '../../platform/db/schema.js';
import { withSoleUse } from '../../platform/db/sole-use.js';
import type { Logger } from '../../platform/logger.js';
import type { Services } from '../../platform/services.js';
import { checkBackup, summaryOf, type BackupSummary, type CheckedBackup } from './check-backup.js';
import { contentsOf, slugsOf } from './contents.js';
import { describeErasure, requireAllowed } from './erasure.js';
import { BackupFileError } from './format.js';
import { loadRows } from './load.js';
import { readEntries } from './read-backup.js';
import { isRecovery, resetSource } from './source.js';

type Kind = DatabaseLocation['kind'];

export interface RestoreRequest {
  file: string;
  overwrite: boolean;
  /** Gives the services on the restored database, for its audit entries. */
  servicesOn(db: Database): Promise<Services>;
  /** Is told what will be erased, while stopping the process still leaves it as it is. */
  announce: (message: string) => void;
}

export interface RestoreResult extends BackupSummary {
  database: string;
  erasedTenants: string[];
  erasedMembers: number;
  /** The migrations that came after the backup. */
  applied: string[];
}

/** Replaces the database's contents with the backup's, in one transaction. */
export async function restore(config: Config, logger: Logger, request: RestoreRequest): Promise<RestoreResult> {
  const { file, overwrite, announce } = request;
  const { kind } = config.database;
  const backup = await checkBackup(file, config.secret);

  // The secret of what is being replaced does not matter.
  const { db } = await openDatabase(config.database, undefined, logger);
  const database = await describeLocation(config.database);

  try {
    return await withSoleUse(db, config.database, async (transaction) => {
      const { header } = backup;
      const erased = await contentsOf(transaction);

      if (erased.tenants.length > 0) {
        requireAllowed({ database, erased, backup }, overwrite);
        announce(describeErasure({ database, erased, backup }));
      }

      const recovers = await isRecovery(transaction, config, header);
      const applied = await rebuild(transaction, kind, backup);
      const services = await request.servicesOn(transaction);

      await resetSource(transaction, recovers ? header.source : undefined);
      await recordForAllTenants(services, 'backup-restored', { createdAt: header.createdAt });

      return { ...summaryOf(backup), database, erasedTenants: slugsOf(erased), erasedMembers: erased.members, applied };
    });
  } catch (error) {
    throw error instanceof SettingError ? error : new BackupFileError(file, `could not be restored: ${causeOf(error)}`);
  } finally {
    await db.destroy();
  }
}

/** The rows go into the tables as they were when the backup was taken, and later migrations then do their usual work. */
async function rebuild(transaction: Database, kind: Kind, { file, header }: CheckedBackup): Promise<string[]> {
  const db = plain(transaction);
  const earlier = header.migrations;
  const later = Object.keys(MIGRATIONS).slice(earlier.length);

  await dropTables(db, kind);
  await runMigrations(db, earlier);
  await loadRows(db, kind, await layoutAfter(earlier), readEntries(file));
  await runMigrations(db, later);

  return later;
}

async function dropTables(db: PlainDatabase, kind: Kind): Promise<void> {
  const tables = (await currentLayout()).map(({ name }) => sql.id(name)).reverse();

  if (kind === 'postgres') {
    await sql`drop table ${sql.join(tables)}`.execute(db);

    return;
  }

  await sql`pragma defer_foreign_keys = on`.execute(db);

  // No backup holds the search index: it fills itself as the members go in. Its triggers go first, as they name it.
  for (const change of ['insert', 'update', 'delete']) {
    await sql`drop trigger ${sql.id(`member_search_${change}`)}`.execute(db);
  }

  await sql`drop table member_search`.execute(db);

  for (const table of tables) {
    await sql`drop table ${table}`.execute(db);
  }
}

/** Opening the database has recorded every migration as applied, which is true again when the transaction ends. */
async function runMigrations(db: PlainDatabase, names: string[]): Promise<void> {
  for (const name of names) {
    await MIGRATIONS[name]?.up(db);
  }
}
