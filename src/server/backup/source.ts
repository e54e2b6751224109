import { newId } from '../db/ids.js';
import type { Database } from '../db/schema.js';

const NAME = 'backup-source';

/** The id by which this database knows its own backups. It is made at the first. */
export async function sourceOf(db: Database): Promise<string> {
  await db
    .insertInto('installation')
    .values({ name: NAME, value: newId() })
    .onConflict((conflict) => conflict.doNothing())
    .execute();

  const row = await db.selectFrom('installation').select('value').where('name', '=', NAME).executeTakeFirstOrThrow();

  return row.value;
}

/** A restored database may be a copy for staging, which must not prune the backups of its original. */
export async function forgetSource(db: Database): Promise<void> {
  await db.deleteFrom('installation').where('name', '=', NAME).execute();
}
