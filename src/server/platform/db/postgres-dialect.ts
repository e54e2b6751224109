import {
  CompiledQuery,
  PostgresAdapter,
  PostgresDialect,
  PostgresDriver,
  type DatabaseConnection,
  type Driver,
  type TransactionSettings,
} from 'kysely';
import type pg from 'pg';

/**
 * Behind a pooler in transaction mode, such as PgBouncer, each transaction may run in another session, which other
 * clients use too. So nothing may be left in such a session: no lock, setting, cursor or named statement.
 */
export class PoolerSafeDialect extends PostgresDialect {
  constructor(
    private readonly pool: pg.Pool,
    private readonly timeout: () => number,
  ) {
    super({ pool });
  }

  override createDriver(): Driver {
    return new TimeLimitedDriver(this.pool, this.timeout);
  }

  override createAdapter(): PostgresAdapter {
    return new AdapterWithoutSessionLock();
  }
}

/** Kysely's migration lock belongs to the session. `migrateInOneTransaction` takes one that ends with the transaction. */
class AdapterWithoutSessionLock extends PostgresAdapter {
  override acquireMigrationLock = () => Promise.resolve();
  override releaseMigrationLock = () => Promise.resolve();
}

/** A node that freezes in a transaction would keep its locks for hours, and each waiter a backend. */
class TimeLimitedDriver extends PostgresDriver {
  constructor(
    pool: pg.Pool,
    private readonly timeout: () => number,
  ) {
    super({ pool: { connect: connectWithLimit(pool, timeout), end: () => pool.end() } });
  }

  override async beginTransaction(
    connection: DatabaseConnection,
    { isolationLevel, accessMode }: TransactionSettings,
  ): Promise<void> {
    const limit = this.timeout();
    const begin = ['begin', isolationLevel && `isolation level ${isolationLevel}`, accessMode].filter(Boolean);
    const limits = `set local statement_timeout = ${limit}; set local idle_in_transaction_session_timeout = ${limit}`;

    await connection.executeQuery(CompiledQuery.raw(`${begin.join(' ')}; ${limit > 0 ? limits : ''}`));
  }
}

/** A statement outside a transaction can be limited only through its session, so only where no pooler shares that. */
function connectWithLimit(pool: pg.Pool, timeout: () => number): () => Promise<pg.PoolClient> {
  const seen = new WeakSet<pg.PoolClient>();

  async function limitSession(client: pg.PoolClient, limit: number): Promise<void> {
    if (await hasOwnSession(client)) {
      await client.query(`set statement_timeout = ${limit}`);
    }

    seen.add(client);
  }

  return async () => {
    const client = await pool.connect();

    if (timeout() > 0 && !seen.has(client)) {
      // Nobody would release the connection if this threw. A broken one fails its next query too.
      await limitSession(client, timeout()).catch(() => undefined);
    }

    return client;
  };
}

/** PostgreSQL greets a client with the id of the process that serves it. A pooler has to make one up. */
export async function hasOwnSession(client: pg.ClientBase): Promise<boolean> {
  const { rows } = await client.query<{ pid: number }>('select pg_backend_pid() as pid');

  return rows[0]?.pid === Reflect.get(client, 'processID');
}
