const NETWORK_CODES = /^(ECONN|ENOTFOUND|EAI_AGAIN|ETIMEDOUT|EPIPE|EHOSTUNREACH|ENETUNREACH)/;
const SQLITE_CODES = /^SQLITE_(BUSY|LOCKED|FULL|IOERR|READONLY|CANTOPEN)/;

/** SQLSTATE: connection failures, lack of resources, a timeout, shutdown, a failing disk, a read-only standby, a deadlock. */
const POSTGRES_CODES = /^(08...|53...|55P03|57014|57P0.|58030|25006|25P03|40P01)$/;

/** The `pg` driver gives these no code. */
const POSTGRES_MESSAGES =
  /Connection terminated|timeout exceeded when trying to connect|is not queryable|timeout expired/;

/** Whether the database is out of reach for now, so that the same request may succeed later. */
export function isDatabaseOutage(error: Error): boolean {
  const code = 'code' in error ? String(error.code) : '';

  return (
    [NETWORK_CODES, SQLITE_CODES, POSTGRES_CODES].some((codes) => codes.test(code)) ||
    POSTGRES_MESSAGES.test(error.message) ||
    // A Unix socket's file is gone while PostgreSQL restarts.
    ('syscall' in error && error.syscall === 'connect')
  );
}

/** For a `catch` on a write that is only a note in passing, so that reads go on while the database takes no writes. */
export function ignoreOutage(error: unknown): void {
  if (!(error instanceof Error && isDatabaseOutage(error))) {
    throw error;
  }
}
