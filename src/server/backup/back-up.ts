import { mkdir, stat } from 'node:fs/promises';
import { dirname, resolve, sep } from 'node:path';
import { recordForAllTenants } from '../audit/record.js';
import { toIsoDate } from '../clock.js';
import { causeOf, secretCheckOf } from '../db/open.js';
import { inTransaction } from '../db/transaction.js';
import { Vault } from '../secrets/vault.js';
import type { Services } from '../services.js';
import { VERSION } from '../version.js';
import { BackupFileError, FORMAT, FORMAT_VERSION, type Header } from './format.js';
import { prune } from './prune.js';
import { readHeader } from './read-backup.js';
import { withSnapshot } from './snapshot.js';
import { sourceOf } from './source.js';
import { writeBackup } from './write-backup.js';

export interface BackupResult {
  file: string;
  createdAt: string;
  rows: number;
  bytes: number;
  pruned: string[];
}

/** Writes a backup to a file, or into a folder. With `keep`, it then prunes older ones. */
export async function backUp(services: Services, target: string, keep?: number): Promise<BackupResult> {
  const createdAt = toIsoDate(services.clock.now());
  const file = await chooseFile(target, createdAt);

  await requireReplaceable(file);

  const { header, rows } = await writeSnapshot(services, file, createdAt).catch((error: unknown) => {
    throw new BackupFileError(file, `could not be written: ${causeOf(error)}`);
  });

  await recordBackup(services, createdAt);

  const { size } = await stat(file);
  const pruning = keep === undefined ? Promise.resolve([]) : prune(file, header, keep);

  const pruned = await pruning.catch((error: unknown) => {
    throw new BackupFileError(file, `was written, but older backups could not be pruned: ${causeOf(error)}`);
  });

  return { file, createdAt, rows, bytes: size, pruned };
}

async function writeSnapshot({ db, config }: Services, file: string, createdAt: string) {
  const source = await sourceOf(db);

  await mkdir(dirname(file), { recursive: true, mode: 0o700 });

  return withSnapshot(db, config.database.kind, async (snapshot) => {
    const header: Header = {
      format: FORMAT,
      version: FORMAT_VERSION,
      release: VERSION,
      createdAt,
      source,
      migrations: snapshot.migrations,
      secretCheck: secretCheckOf(new Vault(config.secret)).value,
    };

    await writeBackup(file, header, snapshot.entries);

    return { header, rows: snapshot.rows };
  });
}

/** A database that takes no more rows, as on a full disk, is the one whose backup is needed most. */
async function recordBackup(services: Services, createdAt: string): Promise<void> {
  try {
    await inTransaction(services, 'backup', (locked) => recordForAllTenants(locked, 'backup-taken', { createdAt }));
  } catch (error) {
    services.logger.warn({ cause: causeOf(error) }, 'the backup was written, but the audit log could not record it');
  }
}

async function chooseFile(target: string, createdAt: string): Promise<string> {
  const existing = await stat(target).catch(() => undefined);
  const isFolder = existing?.isDirectory() ?? (target.endsWith('/') || target.endsWith(sep));

  return isFolder ? resolve(target, `ailita-${createdAt.replaceAll(/[-:.]/g, '')}.backup`) : resolve(target);
}

/** A slip of the hand must not replace the database itself, or anything else but an earlier backup. */
async function requireReplaceable(file: string): Promise<void> {
  const existing = await stat(file).catch(() => undefined);

  if (!existing) {
    return;
  }

  const isBackup = () => readHeader(file).then(Boolean, () => false);

  if (!existing.isFile() || (existing.size > 0 && !(await isBackup()))) {
    throw new BackupFileError(file, 'exists and is not a backup, so it is not replaced. Choose another name.');
  }
}
