import { recordForAllTenants } from '../../core/audit/record.js';
import { replaceKeptHashKey } from '../../platform/db/kept-hash-key.js';
import { secretCheckOf } from '../../platform/db/open.js';
import { withSoleUse } from '../../platform/db/sole-use.js';
import type { Services } from '../../platform/services.js';
import { Vault } from '../../platform/vault/vault.js';
import { resealAll } from './reseal.js';

export interface SecretChange {
  secret: string;
  /** Gives up the key for hashes, which the old secret yields, and with it pending codes and counts of tries. */
  newHashKey: boolean;
}

/** Moves the database to another secret, wholly or not at all. The services are of no use afterwards. */
export function changeSecret(services: Services, { secret, newHashKey }: SecretChange): Promise<{ resealed: number }> {
  const current = services.vault;
  const next = new Vault(secret);

  return withSoleUse(services.db, services.config.database, async (db) => {
    // This comes first, since it seals deliveries to webhooks under the current secret.
    await recordForAllTenants({ ...services, db }, 'secret-changed', { newHashKey });

    if (newHashKey) {
      await db.deleteFrom('challenges').execute();
      await db.deleteFrom('counters').execute();
    }

    const { name, value } = secretCheckOf(next);

    await db.updateTable('installation').set({ value }).where('name', '=', name).execute();
    await replaceKeptHashKey(db, newHashKey ? undefined : current.sealHashKeyFor(next));

    return { resealed: await resealAll({ ...services, db }, { current, next }) };
  });
}
