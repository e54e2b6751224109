import { resolve } from 'node:path';
import { CamelCasePlugin, Kysely, sql } from 'kysely';
import { HOUR } from '../clock.js';
import type { DatabaseLocation } from '../config/config.js';
import { SettingError } from '../config/setting-error.js';
import type { Logger } from '../logger.js';
import type { Vault } from '../vault/vault.js';
import { migrate, migrateInOneTransaction } from './migrate.js';
import { adviceOnConnecting } from './postgres-advice.js';
import { requireExisting } from './require-existing.js';
import type { Database, Tables } from './schema.js';
import { LOCK_TIMEOUT, sqliteDialect } from './sqlite.js';

export interface OpenedDatabase {
  db: Database;
  /** The migrations that opening it applied. */
  applied: string[];
  /** From now on, a query fails if PostgreSQL is silent for this long. Migrations and commands may take any time. */
  limitWaiting(milliseconds: number): void;
}

export interface OpenOptions {
  /** Refuses a database that ailita has not set up, instead of creating it. */
  mustExist?: boolean;
}

/** Connects, migrates, and makes sure that the secret, if one is given, is the one that this database was written with. */
export async function openDatabase(
  location: DatabaseLocation,
  vault: Vault | undefined,
  logger: Logger,
  { mustExist = false }: OpenOptions = {},
): Promise<OpenedDatabase> {
  let db: Database | undefined;
  let timeout = 0;

  try {
    if (mustExist) {
      await requireExisting(location);
    }

    const dialect =
      location.kind === 'sqlite'
        ? sqliteDialect(location.path)
        : (await import('./postgres.js')).postgresDialect(location.url, logger, () => timeout);

    db = new Kysely<Tables>({ dialect, plugins: [new CamelCasePlugin()] });

    const applied = await (location.kind === 'sqlite' ? migrateWithLongTimeout(db) : migrateInOneTransaction(db));

    if (vault) {
      await checkSecret(db, vault);
    }

    return { db, applied, limitWaiting: (milliseconds) => void (timeout = milliseconds) };
  } catch (error) {
    await db?.destroy();

    throw error instanceof SettingError ? error : notOpened(location, error);
  }
}

/** SQLite's errors do not say which file they are about, nor PostgreSQL's what to change. */
function notOpened(location: DatabaseLocation, error: unknown): SettingError {
  const problem = `names a database that could not be opened: ${causeOf(error)}`;
  const lines =
    location.kind === 'sqlite' ? [`${problem} (${resolve(location.path)})`] : [problem, adviceOnConnecting(error)];

  return new SettingError('AILITA_DATABASE_URL', lines.filter(Boolean).join('\n'));
}

/** Another process may be in the middle of a migration that takes minutes. */
async function migrateWithLongTimeout(db: Database): Promise<string[]> {
  await sql`pragma busy_timeout = ${sql.lit(HOUR)}`.execute(db);

  return migrate(db).finally(() => sql`pragma busy_timeout = ${sql.lit(LOCK_TIMEOUT)}`.execute(db));
}

/** The row of `installation` by which a secret is recognised. */
export function secretCheckOf(vault: Vault): Tables['installation'] {
  return { name: 'secret-check', value: vault.hash('secret-check') };
}

/** With another secret the server would start, and then fail at every sign-in. */
async function checkSecret(db: Database, vault: Vault): Promise<void> {
  const expected = secretCheckOf(vault);

  await db
    .insertInto('installation')
    .values(expected)
    .onConflict((conflict) => conflict.doNothing())
    .execute();

  const stored = await db
    .selectFrom('installation')
    .select('value')
    .where('name', '=', expected.name)
    .executeTakeFirst();

  if (stored?.value !== expected.value) {
    throw new SettingError('AILITA_SECRET', 'is not the secret that this database was created with.');
  }
}

export function causeOf(error: unknown): string {
  // A host with several IP addresses fails with one error for each, and no message of its own.
  if (error instanceof AggregateError) {
    return error.errors.map(causeOf).join('; ');
  }

  return error instanceof Error ? error.message : String(error);
}
