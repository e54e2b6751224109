import { access, constants, stat } from 'node:fs/promises';
import { resolve, sep } from 'node:path';
import { isSqliteFileOf } from '../../platform/db/location.js';
import { causeOf } from '../../platform/db/open.js';
import { BackupFileError } from './format.js';
import { readHeader } from './read-backup.js';
import { mayReplace, type Identity } from './source.js';

/** In a folder, the file is named by the time. */
export async function chooseFile(target: string, createdAt: string): Promise<string> {
  const existing = await stat(target).catch(() => undefined);
  const isFolder = existing?.isDirectory() ?? (target.endsWith('/') || target.endsWith(sep));

  return isFolder ? resolve(target, `ailita-${createdAt.replaceAll(/[-:.]/g, '')}.backup`) : resolve(target);
}

/** A slip of the hand must not replace the database itself, or anything else but an earlier backup of this database. */
export async function requireReplaceable(file: string, identity: Identity): Promise<void> {
  // SQLite's log can be empty while it is in use.
  if (await isSqliteFileOf(identity.database, file)) {
    throw notReplaced(file, 'is a file of the database itself');
  }

  const existing = await stat(file).catch(() => undefined);

  if (!existing || (existing.isFile() && existing.size === 0)) {
    return;
  }

  await access(file, constants.R_OK).catch((error: unknown) => {
    throw notReplaced(file, `exists and could not be read (${causeOf(error)})`);
  });

  const header = existing.isFile() ? await readHeader(file).catch(() => undefined) : undefined;

  if (!header) {
    throw notReplaced(file, 'exists and is not a backup that this release can read');
  }

  if (!mayReplace(identity, header) && header.database === identity.database) {
    const reason = `is a backup of another database, or of this one before a restore (taken at ${header.createdAt} from ${header.database})`;

    throw notReplaced(file, reason);
  }

  if (!mayReplace(identity, header)) {
    const origin = `taken at ${header.createdAt}${header.database ? ` from ${header.database}` : ''}`;

    throw notReplaced(file, `is a backup of another database (${origin}) than the one now at ${identity.database}`);
  }
}

function notReplaced(file: string, reason: string): BackupFileError {
  return new BackupFileError(file, `${reason}, so it is not replaced. Choose another name, or move that file away.`);
}
