import { closeSync, mkdirSync, openSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite from 'better-sqlite3';
import {
  CompiledQuery,
  SqliteAdapter,
  SqliteDialect,
  SqliteDriver,
  type DatabaseConnection,
  type Dialect,
  type SqliteDatabase,
  type SqliteStatement,
} from 'kysely';

const MAX_CACHED_STATEMENTS = 500;

/** For how many milliseconds another process's write lock is waited for. */
export const LOCK_TIMEOUT = 5000;

/** Takes the write lock at the start. A transaction that asks for it midway fails if another process wrote meanwhile. */
class ImmediateDriver extends SqliteDriver {
  override async beginTransaction(connection: DatabaseConnection): Promise<void> {
    await connection.executeQuery(CompiledQuery.raw('begin immediate'));
  }

  /** On a full disk SQLite has rolled back already, and a second rollback would hide the cause. */
  override async rollbackTransaction(connection: DatabaseConnection): Promise<void> {
    await super.rollbackTransaction(connection).catch(() => undefined);
  }
}

/** SQLite can change its schema in a transaction. Saying so makes migrations atomic, and safe from a second process. */
class TransactionalAdapter extends SqliteAdapter {
  override get supportsTransactionalDdl(): boolean {
    return true;
  }
}

export function sqliteDialect(path: string): Dialect {
  const config = { database: withStatementCache(openFile(path)) };

  return Object.assign(new SqliteDialect(config), {
    createDriver: () => new ImmediateDriver(config),
    createAdapter: () => new TransactionalAdapter(),
  });
}

/** Only reads. Opening the file for use would create it, or change the journal mode of another program's. */
export function sqliteFileHasTables(path: string, tables: string[]): boolean {
  if (!statSync(path, { throwIfNoEntry: false })) {
    return false;
  }

  const database = new Sqlite(path, { fileMustExist: true, timeout: LOCK_TIMEOUT });

  try {
    const find = database.prepare("select 1 from sqlite_schema where type = 'table' and name = ?");

    return tables.every((table) => find.get(table) !== undefined);
  } finally {
    database.close();
  }
}

function openFile(path: string): Sqlite.Database {
  if (path !== ':memory:') {
    // The file holds password hashes, so it is made readable by its owner alone.
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    closeSync(openSync(path, 'a', 0o600));
  }

  const database = new Sqlite(path, { timeout: LOCK_TIMEOUT });

  database.pragma('journal_mode = WAL');
  // A revocation that was acknowledged must survive a power cut.
  database.pragma('synchronous = FULL');
  database.pragma('foreign_keys = ON');
  // In KiB. It holds the indexes' upper levels, and the operating system's cache the rest.
  database.pragma('cache_size = -8000');

  return database;
}

function withStatementCache(database: Sqlite.Database): SqliteDatabase {
  const statements = new Map<string, SqliteStatement>();

  return {
    close: () => database.close(),

    prepare(sql) {
      const statement = statements.get(sql) ?? withQuickRows(database.prepare(sql));

      if (statements.size < MAX_CACHED_STATEMENTS) {
        statements.set(sql, statement);
      }

      return statement;
    },
  };
}

/** The driver builds a row's object slowly, a column at a time from C++. Its arrays, named here, cost a third less. */
function withQuickRows(statement: Sqlite.Statement<unknown[], unknown[]>): SqliteStatement {
  if (!statement.reader) {
    return statement;
  }

  let names: string[] = [];
  let blank: Record<string, unknown> = {};

  function toRow(values: unknown[]): object {
    // A migration may have added a column to a `select *` since the last time.
    if (names.length !== values.length) {
      names = statement.columns().map(({ name }) => name);
      blank = Object.fromEntries(names.map((name) => [name, null]));
    }

    const row = { ...blank };

    names.forEach((name, index) => (row[name] = values[index]));

    return row;
  }

  return {
    reader: true,
    all: (parameters) => statement.raw(true).all(parameters).map(toRow),
    run: (parameters) => statement.run(parameters),
    iterate: (parameters) => statement.raw(false).iterate(parameters),
  };
}
