import { DAY } from '../clock.js';
import type { Services } from '../services.js';

const BATCH = 1000;

/** How long a row outlives its expiry. An ended session stays a while, so that its browser is told why it ended. */
const GRACE = {
  challenges: 0,
  counters: 0,
  trustedBrowsers: 0,
  stepUps: 0,
  webhookDeliveries: 0,
  signingKeys: 0,
  sessions: 7 * DAY,
};

/** Deletes expired rows, in batches small enough not to hold up requests. Nothing relies on it: readers check expiry. */
export async function sweepExpiredRows({ db, clock }: Services): Promise<void> {
  for (const table of [
    'challenges',
    'counters',
    'trustedBrowsers',
    'stepUps',
    'webhookDeliveries',
    'signingKeys',
    'sessions',
  ] as const) {
    const before = clock.now() - GRACE[table];
    let deleted = BATCH;

    while (deleted === BATCH) {
      const expired = db.selectFrom(table).select('id').where('expiresAt', '<', before).limit(BATCH);
      const result = await db
        .deleteFrom(table)
        .where('id', 'in', expired)
        .where('expiresAt', '<', before)
        .executeTakeFirstOrThrow();

      deleted = Number(result.numDeletedRows);
      await new Promise((resolve) => setImmediate(resolve));
    }
  }
}
