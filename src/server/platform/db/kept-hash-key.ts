import type { Database } from './schema.js';

// Until the secret is first changed, the key for hashes is derived from it. From then on it is stored, sealed.

const NAME = 'hash-key';

export async function readKeptHashKey(db: Database): Promise<string | undefined> {
  const row = await db.selectFrom('installation').select('value').where('name', '=', NAME).executeTakeFirst();

  return row?.value;
}

export async function replaceKeptHashKey(db: Database, sealed: string | undefined): Promise<void> {
  await db.deleteFrom('installation').where('name', '=', NAME).execute();

  if (sealed) {
    await db.insertInto('installation').values({ name: NAME, value: sealed }).execute();
  }
}
