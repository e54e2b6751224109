import Sqlite from 'better-sqlite3';

const CACHE_KIB = 8 * 1024;

/**
 * For what grows with the file. SQLite keeps it in memory up to the size of its cache, and beyond that in a temporary file,
 * which is gone when the database is closed or the process dies.
 */
export function openScratchDatabase(schema: string): Sqlite.Database {
  const database = new Sqlite('');

  database.pragma(`cache_size = -${CACHE_KIB}`);
  database.exec(schema);

  // Never committed: nothing here has to last, and a commit for each write would be slow.
  database.exec('begin');

  return database;
}
