import type { Services } from '../services.js';
import type { Tables } from './schema.js';

const BATCH = 1000;

type WithExpiry = { [Name in keyof Tables]: 'expiresAt' extends keyof Tables[Name] ? Name : never }[keyof Tables];

export interface ExpiringTable {
  table: WithExpiry;
  /** An indexed column by which to delete its rows. */
  key: 'id' | 'tenantId' | 'memberId' | 'name';
  /** For how many milliseconds a row stays after it has expired. */
  grace?: number;
}

/** Deletes expired rows, in batches small enough not to hold up requests. Nothing relies on it: readers check expiry. */
export async function sweepExpiredRows({ db, clock }: Services, tables: ExpiringTable[]): Promise<void> {
  for (const { table, key, grace = 0 } of tables) {
    const before = clock.now() - grace;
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
