import { takeLock } from '../../platform/db/transaction.js';
import type { Services } from '../../platform/services.js';
import type { Tenant } from './tenant.js';

/** Drops a deleted role's policy, which a new role of the same name must not inherit. Call it in a transaction. */
export async function forgetRolePolicy(services: Services, tenant: Tenant, roleName: string): Promise<void> {
  const { db } = services;

  await takeLock(services, `tenant ${tenant.slug}`);

  const row = await db.selectFrom('tenants').select('settings').where('id', '=', tenant.id).executeTakeFirstOrThrow();
  const settings = JSON.parse(row.settings);

  delete settings.roleMfaPolicies?.[roleName];

  await db
    .updateTable('tenants')
    .set({ settings: JSON.stringify(settings) })
    .where('id', '=', tenant.id)
    .execute();
}
