import type { Config } from '../../platform/config/config.js';
import { newId } from '../../platform/db/ids.js';
import { describeLocation } from '../../platform/db/location.js';
import type { Database } from '../../platform/db/schema.js';
import type { Header } from './format.js';

const SOURCE = 'backup-source';
const RESTORED_SOURCE = 'backup-source-restored';

/** How a database tells its own backups from another's. */
export interface Identity {
  /** Its id, which it gets at its first backup. */
  source: string;
  /** The id that it had before a restore, if that put it back where it was. */
  restoredSource: string | undefined;
  /** Where it is. */
  database: string;
}

export async function identityOf(db: Database, config: Config): Promise<Identity> {
  await db
    .insertInto('installation')
    .values({ name: SOURCE, value: newId() })
    .onConflict((conflict) => conflict.doNothing())
    .execute();

  const valueOf = (name: string) => db.selectFrom('installation').select('value').where('name', '=', name);

  return {
    source: (await valueOf(SOURCE).executeTakeFirstOrThrow()).value,
    restoredSource: (await valueOf(RESTORED_SOURCE).executeTakeFirst())?.value,
    database: await describeLocation(config.database),
  };
}

/** Backups from before a restore are left alone: they may hold the only copy of what the restore erased. */
export function mayPrune(identity: Identity, header: Header): boolean {
  return header.source === identity.source && isFromHere(identity, header);
}

/** A scheduled backup to one file name has to go on working after the server was recovered from that file. */
export function mayReplace(identity: Identity, header: Header): boolean {
  return [identity.source, identity.restoredSource].includes(header.source) && isFromHere(identity, header);
}

/** A copy made with `cp` or `pg_dump` has its original's id. An older backup names no place, so its id has to do. */
function isFromHere(identity: Identity, header: Header): boolean {
  return header.database === undefined || header.database === identity.database;
}

/** Whether restoring this backup here recovers the server that took it, and does not make a second one. */
export async function isRecovery(db: Database, config: Config, header: Header): Promise<boolean> {
  const identity = await identityOf(db, config);

  // On a new machine only the settings can tell. A copy for staging may have the same path, but not the same URL.
  return mayReplace(identity, header) || (header.database === identity.database && header.url === config.url);
}

/** A restored database gets a new id. It may be a copy for staging, which must not touch the backups of its original. */
export async function resetSource(db: Database, restoredSource: string | undefined): Promise<void> {
  await db.deleteFrom('installation').where('name', 'in', [SOURCE, RESTORED_SOURCE]).execute();

  if (restoredSource !== undefined) {
    await db.insertInto('installation').values({ name: RESTORED_SOURCE, value: restoredSource }).execute();
  }
}
