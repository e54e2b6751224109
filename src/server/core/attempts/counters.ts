import { secondsUntil } from '../../platform/clock.js';
import { prepare } from '../../platform/db/prepare.js';
import type { CounterRow, Database } from '../../platform/db/schema.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';

// Counters live in the database, so that they hold across restarts and nodes. Change one under its email's lock.

const selectCounter = prepare((db, { id, now }: { id: string; now: number }) =>
  db.selectFrom('counters').selectAll().where('id', '=', id).where('expiresAt', '>', now),
);

export async function readCounter({ db, clock }: Services, id: string): Promise<CounterRow | undefined> {
  return (await selectCounter(db, { id, now: clock.now() }))[0];
}

export async function writeCounter(db: Database, { id, ...values }: CounterRow): Promise<void> {
  await db
    .insertInto('counters')
    .values({ id, ...values })
    .onConflict((conflict) => conflict.column('id').doUpdateSet(values))
    .execute();
}

export async function deleteCounter(db: Database, id: string): Promise<void> {
  await db.deleteFrom('counters').where('id', '=', id).execute();
}

/** Counts one more within a window, or refuses it. */
export async function countWithin(services: Services, subject: string[], most: number, within: number): Promise<void> {
  const now = services.clock.now();
  const id = services.vault.hash(...subject);
  const counter = (await readCounter(services, id)) ?? { count: 0, expiresAt: now + within };

  if (counter.count >= most) {
    const retryAfter = secondsUntil(counter.expiresAt, now);

    throw new ApiError('rate_limited', `That is too many for now. Try again in ${retryAfter} seconds.`, { retryAfter });
  }

  await writeCounter(services.db, { id, count: counter.count + 1, blockedUntil: 0, expiresAt: counter.expiresAt });
}
