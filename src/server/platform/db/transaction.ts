import { sql } from 'kysely';
import type { Services } from '../services.js';

/**
 * Runs `work` in one transaction, while no other with the same `lock` runs on any node. It is handed the services with
 * the transaction as their database, and must use no other: SQLite has one connection. Slow work, such as hashing a
 * password, belongs before it.
 */
export function inTransaction<Result>(
  services: Services,
  lock: string,
  work: (services: Services) => Promise<Result>,
): Promise<Result> {
  return services.db.transaction().execute(async (db) => {
    const locked = { ...services, db };

    await takeLock(locked, lock);

    return work(locked);
  });
}

/** Takes a lock until the transaction ends. SQLite lets in one writer at a time as it is. */
export async function takeLock({ config, db }: Services, lock: string): Promise<void> {
  if (config.database.kind === 'postgres') {
    await sql`select pg_advisory_xact_lock(hashtextextended(${lock}, 0))`.execute(db);
  }
}

/** Guards all that hangs on one email address, known or not: its account, its challenges and its counts of tries. */
export function emailLock(tenantId: string, email: string): string {
  return `address ${tenantId} ${email}`;
}

/** Takes the locks of several email addresses, always in one order, so that two holders cannot wait on each other. */
export async function takeEmailLocks(services: Services, tenantId: string, emails: string[]): Promise<void> {
  for (const email of emails.toSorted()) {
    await takeLock(services, emailLock(tenantId, email));
  }
}
