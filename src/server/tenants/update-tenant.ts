import { isDeepStrictEqual } from 'node:util';
import { recordEvent } from '../audit/record.js';
import type { z } from 'zod';
import { fixedMerchantFields, settingChanges, type merchantChanges } from '../../contract/schemas/tenant.js';
import { inTransaction, takeLock } from '../db/transaction.js';
import { mergeFactorSettings, requireMeetablePolicy } from '../factors/tenant-factors.js';
import { invalidField } from '../http/api-error.js';
import type { Services } from '../services.js';
import { toMerchant } from './describe-tenant.js';
import { DEFAULT_SETTINGS, type Tenant } from './tenant.js';

type Changes = z.output<typeof merchantChanges>;

/** These decide how every member proves who they are, the admins too. */
const POLICY_SETTINGS = [
  'loginMode',
  'mfaPolicy',
  'roleMfaPolicies',
  'factors',
  'totpAllowed',
  'allowUserDisableTotp',
  'mfaSkipRanges',
  'trustBrowserDays',
  'newFactorDelay',
] as const;

/** The first setting of the sign-in policy that these changes would alter. */
export function changedPolicy(services: Services, tenant: Tenant, changes: Changes): string | undefined {
  const current = toMerchant(services, tenant);

  return POLICY_SETTINGS.find((name) => name in changes && !isDeepStrictEqual(changes[name], current[name]));
}

export async function updateTenant(services: Services, tenant: Tenant, changes: Changes): Promise<Tenant> {
  const current = toMerchant(services, tenant);

  for (const field of fixedMerchantFields.keyof().options) {
    if (field in changes && changes[field] !== current[field]) {
      throw invalidField(field, 'cannot be changed');
    }
  }

  // Read again under the lock, so that two admins who change different settings both keep theirs.
  await inTransaction(services, `tenant ${tenant.slug}`, async (locked) => {
    const { db } = locked;
    const row = await db.selectFrom('tenants').selectAll().where('id', '=', tenant.id).executeTakeFirstOrThrow();
    const stored = JSON.parse(row.settings);
    const factors = mergeFactorSettings(services.factors, stored.factors ?? {}, changes.factors);
    const settings = { ...stored, ...settingChanges.parse(changes), factors };

    await requireKnownRoles(locked, tenant, Object.keys(changes.roleMfaPolicies ?? {}));
    requireMeetablePolicy(services.factors, { ...tenant, settings: { ...DEFAULT_SETTINGS, ...settings } });

    await db
      .updateTable('tenants')
      .set({ name: changes.name ?? row.name, settings: JSON.stringify(settings) })
      .where('id', '=', tenant.id)
      .execute();
    await recordEvent(locked, tenant.id, 'settings-changed', { metadata: { changed: Object.keys(changes) } });
  });

  services.tenants.forget();

  return services.tenants.require(services.db, tenant.id);
}

/** A misspelt role would leave the real one without its policy. */
async function requireKnownRoles({ db }: Services, tenant: Tenant, names: string[]): Promise<void> {
  const roles = (await db.selectFrom('roles').select('name').where('tenantId', '=', tenant.id).execute()).map(
    ({ name }) => name,
  );

  if (names.some((name) => !roles.includes(name))) {
    throw invalidField('roleMfaPolicies', `may name only the roles ${roles.join(', ')}`);
  }
}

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
