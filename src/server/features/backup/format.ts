import { z } from 'zod';
import { SettingError } from '../../platform/config/setting-error.js';

// A backup is gzipped lines of JSON: a header; for each table a line that names it, and then a list for each row; and an
// end. Backups outlive releases, so a change to this takes a new version, and the reader keeps the old ones.

export const FORMAT = 'ailita-backup';
export const FORMAT_VERSION = 1;

/** The part of the header that every version has. */
export const signature = z.object({ format: z.literal(FORMAT), version: z.int().positive(), release: z.string() });

export const header = signature.extend({
  createdAt: z.iso.datetime(),
  /** Tells one database's backups from another's. */
  source: z.string(),
  /** Where that database was, and its server's public URL. Older backups have neither. */
  database: z.string().optional(),
  url: z.string().optional(),
  /** Those that had been applied, in order. */
  migrations: z.array(z.string()).min(1),
  secretCheck: z.string(),
});

export const tableStart = z.strictObject({ table: z.string(), columns: z.array(z.string()).min(1) });

/** `sha256` is that of all the lines before this one, as they are without gzip. */
export const end = z.strictObject({ sha256: z.string() });

export type Header = z.infer<typeof header>;
export type TableStart = z.infer<typeof tableStart>;
export type Row = (string | number | null)[];

/** What stands between the header and the end. */
export type Entry = TableStart | Row;

export function isRow(value: unknown): value is Row {
  return (
    Array.isArray(value) && value.every((cell) => cell === null || typeof cell === 'string' || Number.isFinite(cell))
  );
}

/** Says what is wrong with a file, to the operator. */
export class BackupFileError extends SettingError {
  constructor(file: string, problem: string) {
    super(`"${file}"`, problem);
  }
}

export function damaged(file: string, cause: string): BackupFileError {
  return new BackupFileError(file, `is damaged: ${cause}.`);
}

export function notABackup(file: string): BackupFileError {
  return new BackupFileError(file, 'is not a backup as "ailita backup" writes one.');
}
