import { realpath } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { DatabaseLocation } from '../config/config.js';

/** Where a database is, whichever folder a command runs in: an absolute path, or a URL with no user and no password. */
export async function describeLocation(location: DatabaseLocation): Promise<string> {
  if (location.kind === 'postgres') {
    return (await import('./postgres.js')).withoutCredentials(location.url);
  }

  return realpath(location.path).catch(() => resolve(location.path));
}

/** Whether `file` is the database at this described location, or one of the files that SQLite keeps beside it. */
export async function isSqliteFileOf(database: string, file: string): Promise<boolean> {
  const path = await describeLocation({ kind: 'sqlite', path: file });

  return ['', '-wal', '-shm'].some((suffix) => path === database + suffix);
}
