import type { CounterRow, Database } from '../db/schema.js';
import type { Services } from '../services.js';

// Counters live in the database, so that they hold across restarts and nodes. Change one under its address's lock.

export function readCounter({ db, clock }: Services, id: string): Promise<CounterRow | undefined> {
  return db
    .selectFrom('counters')
    .selectAll()
    .where('id', '=', id)
    .where('expiresAt', '>', clock.now())
    .executeTakeFirst();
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
