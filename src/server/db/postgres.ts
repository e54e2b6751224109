import { PostgresDialect, type Dialect } from 'kysely';
import pg from 'pg';
import type { Logger } from '../logger.js';

export function postgresDialect(url: string, logger: Logger): Dialect {
  const types = new pg.TypeOverrides();

  // Every bigint here is a time or a count, far below 2^53.
  types.setTypeParser(pg.types.builtins.INT8, Number);

  const pool = new pg.Pool({
    connectionString: url,
    types,
    connectionTimeoutMillis: 5000,
    fallback_application_name: 'ailita',
  });

  // A lost connection is an 'error' event, which ends the process unless someone listens. The pool listens for its idle
  // connections only; one that is in use reports the same failure to its query.
  pool.on('error', (error) => logger.warn({ err: error }, 'lost an idle database connection'));
  pool.on('connect', (connection) => connection.on('error', () => undefined));

  return new PostgresDialect({ pool });
}
