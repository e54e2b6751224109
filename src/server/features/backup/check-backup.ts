import { SettingError } from '../../platform/config/setting-error.js';
import { layoutAfter, type TableLayout } from '../../platform/db/layout.js';
import { MIGRATIONS } from '../../platform/db/migrate.js';
import { secretCheckOf } from '../../platform/db/open.js';
import { Vault } from '../../platform/vault/vault.js';
import { slugsOf, type Contents } from './contents.js';
import { BackupFileError, damaged, type Header, type Row, type TableStart } from './format.js';
import { readEntries, readHeader } from './read-backup.js';

export interface CheckedBackup {
  file: string;
  header: Header;
  rows: number;
  contents: Contents;
}

/** What the operator is told about a backup. */
export interface BackupSummary {
  file: string;
  createdAt: string;
  /** The last migration that it has. */
  level: string;
  rows: number;
  tenants: string[];
  members: number;
}

/** Reads the whole file, and refuses it unless this release can restore it with this secret. */
export async function checkBackup(file: string, secret: string): Promise<CheckedBackup> {
  const header = await readHeader(file);
  const tables: TableStart[] = [];
  const contents: Contents = { tenants: [], members: 0 };
  let rows = 0;

  // The checksum comes first, or damage to the header would be blamed on the release or the secret.
  for await (const entry of readEntries(file)) {
    if (Array.isArray(entry)) {
      rows += 1;
      addToContents(contents, tables.at(-1), entry);
    } else {
      tables.push(entry);
    }
  }

  requireKnownMigrations(file, header);
  requireLayout(file, tables, await layoutAfter(header.migrations));

  if (header.secretCheck !== secretCheckOf(new Vault(secret)).value) {
    throw new SettingError(
      'AILITA_SECRET',
      `is not the secret that this backup was taken with. Use the one that the server had at ${header.createdAt}.`,
    );
  }

  return { file, header, rows, contents };
}

export function summaryOf({ file, header, rows, contents }: CheckedBackup): BackupSummary {
  const level = header.migrations.at(-1) ?? '';

  return { file, createdAt: header.createdAt, level, rows, tenants: slugsOf(contents), members: contents.members };
}

function addToContents(contents: Contents, start: TableStart | undefined, row: Row): void {
  if (start?.table === 'members') {
    contents.members += 1;
  } else if (start?.table === 'tenants') {
    const cell = (column: string) => String(row[start.columns.indexOf(column)]);

    contents.tenants.push({ id: cell('id'), slug: cell('slug') });
  }
}

function requireKnownMigrations(file: string, { migrations, release }: Header): void {
  const known = Object.keys(MIGRATIONS);
  const unknown = migrations.find((name, index) => name !== known[index]);

  if (unknown !== undefined) {
    throw new BackupFileError(file, `needs the migration ${unknown}, from ailita ${release}. Upgrade ailita.`);
  }
}

/** A table or a column that is missing would otherwise be restored as empty. */
function requireLayout(file: string, tables: TableStart[], layout: TableLayout[]): void {
  const found = tables.flatMap(({ table, columns }) => columns.map((column) => `${table}.${column}`));
  const expected = layout.flatMap(({ name, columns }) => columns.map((column) => `${name}.${column}`));
  const missing = expected.find((column) => !found.includes(column));
  const surplus = found.find((column, index) => !expected.includes(column) || found.indexOf(column) < index);

  if (missing ?? surplus) {
    throw damaged(file, missing ? `it lacks ${missing}` : `${surplus} does not belong in it`);
  }
}
