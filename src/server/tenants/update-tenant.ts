import type { z } from 'zod';
import { fixedMerchantFields, settingChanges, type merchantChanges } from '../../contract/schemas/tenant.js';
import { inTransaction } from '../db/transaction.js';
import { invalidField } from '../http/api-error.js';
import type { Services } from '../services.js';
import { toMerchant, type Tenant } from './tenant.js';

type Changes = z.output<typeof merchantChanges>;

export async function updateTenant(services: Services, tenant: Tenant, changes: Changes): Promise<Tenant> {
  const current = toMerchant(tenant);

  for (const field of fixedMerchantFields.keyof().options) {
    if (field in changes && changes[field] !== current[field]) {
      throw invalidField(field, 'cannot be changed');
    }
  }

  // Read again under the lock, so that two admins who change different settings both keep theirs.
  await inTransaction(services, `tenant ${tenant.slug}`, async ({ db }) => {
    const row = await db.selectFrom('tenants').selectAll().where('id', '=', tenant.id).executeTakeFirstOrThrow();
    const settings = JSON.stringify({ ...JSON.parse(row.settings), ...settingChanges.parse(changes) });

    await db
      .updateTable('tenants')
      .set({ name: changes.name ?? row.name, settings })
      .where('id', '=', tenant.id)
      .execute();
  });

  services.tenants.forget();

  return services.tenants.require(services.db, tenant.id);
}
