import { DAY } from '../clock.js';
import type { Services } from '../services.js';

const BATCH = 1000;

/**
 * Each table whose rows expire, with an indexed column by which to delete them. Some are missing on purpose: the workers
 * drop expired jobs, and an expired API key or webhook stays in its admin's list until they delete it.
 */
const SWEPT = [
  ['challenges', 'id'],
  ['counters', 'id'],
  ['trustedBrowsers', 'id'],
  ['stepUps', 'id'],
  ['webhookDeliveries', 'id'],
  ['signingKeys', 'id'],
  ['setupLinks', 'tenantId'],
  ['invitations', 'memberId'],
  ['roleGrants', 'memberId'],
  ['sessions', 'id'],
] as const;

/** An ended session stays a while, so that its browser is told why it ended. */
const SESSION_GRACE = 7 * DAY;

/** Deletes expired rows, in batches small enough not to hold up requests. Nothing relies on it: readers check expiry. */
export async function sweepExpiredRows({ db, clock }: Services): Promise<void> {
  for (const [table, key] of SWEPT) {
    const before = clock.now() - (table === 'sessions' ? SESSION_GRACE : 0);
    let deleted = BATCH;

    while (deleted >= BATCH) {
      const expired = db.selectFrom(table).select(key).where('expiresAt', '<', before).limit(BATCH);
      const result = await db
        .deleteFrom(table)
        .where(key, 'in', expired)
        .where('expiresAt', '<', before)
        .executeTakeFirstOrThrow();

      deleted = Number(result.numDeletedRows);
      await new Promise((resolve) => setImmediate(resolve));
    }
  }
}
