import { Socket } from 'node:net';
import type { Dialect } from 'kysely';
import pg from 'pg';
import type { Logger } from '../logger.js';
import { hasOwnSession, PoolerSafeDialect } from './postgres-dialect.js';

const CONNECTION_TIMEOUT = 5000;

/** `timeout` gives the milliseconds for which a connection in use may stay silent, or 0 for no limit. */
export function postgresDialect(url: string, logger: Logger, timeout: () => number): Dialect {
  const types = new pg.TypeOverrides();

  // Every bigint here is a time or a count, far below 2^53.
  types.setTypeParser(pg.types.builtins.INT8, Number);

  const pool = new pg.Pool({
    connectionString: url,
    types,
    connectionTimeoutMillis: CONNECTION_TIMEOUT,
    fallback_application_name: 'ailita',
  });

  // A lost connection is an 'error' event, which ends the process unless someone listens. The pool listens for its idle
  // connections only; one that is in use reports the same failure to its query.
  pool.on('error', (error) => logger.warn({ err: error }, 'lost an idle database connection'));
  pool.on('connect', (connection) => connection.on('error', () => undefined));

  dropSilentConnections(pool, timeout);

  return new PoolerSafeDialect(pool, timeout);
}

/** Looks along the search path, as a query would. */
export function postgresHasTables(url: string, tables: string[]): Promise<boolean> {
  return withClient(url, async (client) => {
    const missing = 'select name from unnest($1::text[]) as name where to_regclass(name) is null';

    return (await client.query(missing, [tables])).rows.length === 0;
  });
}

export async function isBehindPooler(url: string): Promise<boolean> {
  return !(await withClient(url, hasOwnSession));
}

async function withClient<Result>(url: string, work: (client: pg.Client) => Promise<Result>): Promise<Result> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: CONNECTION_TIMEOUT });

  // The query reports a lost connection, and an event that nobody listens for would end the process.
  client.on('error', () => undefined);
  await client.connect();

  return work(client).finally(() => client.end());
}

/** As the driver reads it, so with its defaults and the `PG…` variables. */
export function withoutCredentials(url: string): string {
  const { host, port, database } = new pg.Client({ connectionString: url });

  return `postgres://${host}:${port}/${database}`;
}

/**
 * A database that is frozen or cut off refuses nothing, so only a clock can tell. The driver's own `query_timeout` would
 * put the connection back in the pool with its query still pending, for the next request to wait behind.
 */
function dropSilentConnections(pool: pg.Pool, timeout: () => number): void {
  const limitSilence = ({ connection: { stream } }: pg.PoolClient, milliseconds: number) =>
    stream instanceof Socket && stream.setTimeout(milliseconds);

  pool.on('connect', ({ connection: { stream } }) =>
    stream.on('timeout', () => {
      const error = new Error(`PostgreSQL was silent for ${timeout()} ms, the limit of AILITA_DATABASE_TIMEOUT.`);

      stream.destroy(Object.assign(error, { code: 'ETIMEDOUT' }));
    }),
  );

  pool.on('acquire', (client) => limitSilence(client, timeout()));
  pool.on('release', (_error, client) => limitSilence(client, 0));
}
