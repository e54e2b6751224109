import { mkdir, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { recordForAllTenants } from '../../core/audit/record.js';
import { toIsoDate } from '../../platform/clock.js';
import { causeOf, secretCheckOf } from '../../platform/db/open.js';
import { inTransaction } from '../../platform/db/transaction.js';
import type { Services } from '../../platform/services.js';
import { Vault } from '../../platform/vault/vault.js';
import { VERSION } from '../../platform/version.js';
import { BackupFileError, FORMAT, FORMAT_VERSION, type Header } from './format.js';
import { prune } from './prune.js';
import { withSnapshot } from './snapshot.js';
import { identityOf } from './source.js';
import { chooseFile, requireReplaceable } from './target-file.js';
import { writeBackup } from './write-backup.js';

export interface BackupResult {
  file: string;
  database: string;
  createdAt: string;
  rows: number;
  bytes: number;
  pruned: string[];
}

/** Writes a backup to a file, or into a folder. With `keep`, it then prunes older ones. */
export async function backUp(services: Services, target: string, keep?: number): Promise<BackupResult> {
  const createdAt = toIsoDate(services.clock.now());
  const file = await chooseFile(target, createdAt);

  const { identity, rows } = await writeSnapshot(services, file, createdAt).catch((error: unknown) => {
    throw error instanceof BackupFileError
      ? error
      : new BackupFileError(file, `could not be written: ${causeOf(error)}`);
  });

  await recordBackup(services, createdAt);
  await warnIfEmpty(services, identity.database);

  const { size } = await stat(file);
  const pruning = keep === undefined ? Promise.resolve([]) : prune(file, identity, createdAt, keep);

  const pruned = await pruning.catch((error: unknown) => {
    throw new BackupFileError(file, `was written, but older backups could not be pruned: ${causeOf(error)}`);
  });

  return { file, database: identity.database, createdAt, rows, bytes: size, pruned };
}

async function writeSnapshot({ db, config }: Services, file: string, createdAt: string) {
  const identity = await identityOf(db, config);

  await requireReplaceable(file, identity);

  await mkdir(dirname(file), { recursive: true, mode: 0o700 });

  return withSnapshot(db, config.database.kind, async (snapshot) => {
    const header: Header = {
      format: FORMAT,
      version: FORMAT_VERSION,
      release: VERSION,
      createdAt,
      source: identity.source,
      database: identity.database,
      url: config.url,
      migrations: snapshot.migrations,
      secretCheck: secretCheckOf(new Vault(config.secret)).value,
    };

    // Writing takes a while, in which another database's backup may have taken the name.
    await writeBackup(file, header, snapshot.entries, () => requireReplaceable(file, identity));

    return { identity, rows: snapshot.rows };
  });
}

/** A job that is pointed at a database made by mistake would otherwise look healthy until the day of the restore. */
async function warnIfEmpty({ db, logger }: Services, database: string): Promise<void> {
  if (!(await db.selectFrom('tenants').select('id').limit(1).executeTakeFirst())) {
    logger.warn({ database }, 'the database has no tenant, so check AILITA_DATABASE_URL');
  }
}

/** A database that takes no more rows, as on a full disk, is the one whose backup is needed most. */
async function recordBackup(services: Services, createdAt: string): Promise<void> {
  try {
    await inTransaction(services, 'backup', (locked) => recordForAllTenants(locked, 'backup-taken', { createdAt }));
  } catch (error) {
    services.logger.warn({ cause: causeOf(error) }, 'the backup was written, but the audit log could not record it');
  }
}
