import type { z } from 'zod';
import { showName } from '../../../contract/names.js';
import { fixedMerchantFields, settingChangesOrResets, type merchantChanges } from '../../../contract/schemas/tenant.js';
import { toMerchant } from '../../auth/discovery/describe-tenant.js';
import { mergeFactorSettings, requireMeetablePolicy } from '../../auth/factors/tenant-factors.js';
import { recordEvent } from '../../core/audit/record.js';
import type { Tenant } from '../../core/tenants/tenant.js';
import { takeLock } from '../../platform/db/transaction.js';
import { invalidField } from '../../platform/http/api-error.js';
import { requireReadableChange } from '../../platform/http/readable-name.js';
import type { Services } from '../../platform/services.js';

type Changes = z.output<typeof merchantChanges>;

/** Call it through `changeAccess`, and have the tenants read again afterwards. */
export async function updateTenant(services: Services, { id, slug }: Tenant, changes: Changes): Promise<void> {
  const { db } = services;

  await takeLock(services, `tenant ${slug}`);

  // Read under the lock, so that two admins who change different settings both keep theirs.
  const tenant = await services.tenants.requireUncached(db, id);
  const current = toMerchant(services, tenant);
  const { name = current.name } = changes;

  for (const field of fixedMerchantFields.keyof().options) {
    if (field in changes && changes[field] !== current[field]) {
      throw invalidField(field, 'cannot be changed');
    }
  }

  const row = await db.selectFrom('tenants').select('settings').where('id', '=', id).executeTakeFirstOrThrow();
  const stored = JSON.parse(row.settings);
  const factors = mergeFactorSettings(services.factors, stored.factors ?? {}, changes.factors ?? {});
  const merged = { ...stored, ...settingChangesOrResets.parse(changes), ...(changes.factors && { factors }) };

  // What is not stored has its default.
  const settings = Object.fromEntries(Object.entries(merged).filter(([, value]) => value !== null));

  requireReadableChange('name', current.name, name);
  await requireKnownRoles(services, tenant, Object.keys(changes.roleMfaPolicies ?? {}));
  requireMeetablePolicy(services, {
    ...tenant,
    settings: { ...services.tenants.defaultSettings, ...settings },
  });

  await db
    .updateTable('tenants')
    .set({ name, settings: JSON.stringify(settings) })
    .where('id', '=', id)
    .execute();
  await recordEvent(services, id, 'settings-changed', { metadata: { changed: Object.keys(changes) } });
}

/** A misspelt role would leave the real one without its policy. */
async function requireKnownRoles({ db }: Services, tenant: Tenant, names: string[]): Promise<void> {
  const roles = (await db.selectFrom('roles').select('name').where('tenantId', '=', tenant.id).execute()).map(
    ({ name }) => name,
  );

  if (names.some((name) => !roles.includes(name))) {
    throw invalidField('roleMfaPolicies', `may name only the roles ${roles.map(showName).join(', ')}`);
  }
}
