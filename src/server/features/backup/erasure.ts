import { SettingError } from '../../platform/config/setting-error.js';
import type { CheckedBackup } from './check-backup.js';
import { describeContents, type Contents } from './contents.js';
import { BackupFileError } from './format.js';

/** What a restore is about to do to a database that has a tenant. */
export interface Erasure {
  database: string;
  erased: Contents;
  backup: CheckedBackup;
}

export function requireAllowed({ database, erased, backup }: Erasure, overwrite: boolean): void {
  // This comes first, so that nobody is advised to add --force for such a file.
  if (isNothingOverSomething(backup.contents, erased)) {
    throw new BackupFileError(
      backup.file,
      `holds ${describeContents(backup.contents)}, and would erase ${describeContents(erased)} at ${database}. ` +
        'Even --force does not do that. Use another backup, or restore this one into an empty database.',
    );
  }

  if (!overwrite) {
    throw new SettingError(
      'AILITA_DATABASE_URL',
      `names a database that holds data. At ${database}, a restore would erase ${describeContents(erased)}. ` +
        `Add --force to replace all of it with ${describeBackup(backup)}.`,
    );
  }
}

export function describeErasure({ database, erased, backup }: Erasure): string {
  return `Erasing ${describeContents(erased)} at ${database}, to restore ${describeBackup(backup)}.`;
}

/** A backup of a database that was set up by mistake has no tenant, or nobody in it. */
function isNothingOverSomething(backup: Contents, erased: Contents): boolean {
  return backup.tenants.length === 0 || (backup.members === 0 && erased.members > 0);
}

function describeBackup({ header, contents }: CheckedBackup): string {
  return `the backup of ${header.createdAt}, which holds ${describeContents(contents)}`;
}
