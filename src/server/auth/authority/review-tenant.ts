import { isDeepStrictEqual } from 'node:util';
import type { TenantSettings } from '../../../contract/tenant.js';
import { keysOf } from '../../core/credentials/api-keys.js';
import { isLessStrict } from '../../core/roles/matrix.js';
import { isBuiltIn, resourcesOf } from '../../core/roles/resources.js';
import type { SettingAccess, SettingDeclarations } from '../../core/tenants/settings.js';
import type { Tenant } from '../../core/tenants/tenant.js';
import { isEnabled, webhooksOf } from '../../core/webhooks/queries.js';
import type { ResourceRow, WebhookRow } from '../../platform/db/access-schema.js';
import type { ApiKeyRow } from '../../platform/db/schema.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';
import { allFactorSettings } from '../factors/tenant-factors.js';
import { heldUntil, limitAt, requireAdmin, requireEndBy, requirePermanentAdmin, type Authority } from './authority.js';

const ACR_BY_STRICTNESS = ['any', '2fa', 'phr'];

/** All that gives access to a tenant or decides on it, apart from roles. */
export interface TenantAccess {
  tenant: Tenant;
  /** With every default filled in, so that writing one out is no change. */
  settings: TenantSettings;
  declarations: SettingDeclarations;
  roleNames: string[];
  resources: ResourceRow[];
  keys: ApiKeyRow[];
  webhooks: WebhookRow[];
}

export async function readTenantAccess(
  { db, factors, settingDeclarations }: Services,
  tenant: Tenant,
): Promise<TenantAccess> {
  const roles = await db.selectFrom('roles').select('name').where('tenantId', '=', tenant.id).execute();

  return {
    tenant,
    settings: { ...tenant.settings, factors: allFactorSettings(factors, tenant) },
    declarations: settingDeclarations,
    roleNames: roles.map(({ name }) => name),
    resources: await resourcesOf(db, tenant.id).execute(),
    keys: await keysOf(db, tenant.id),
    webhooks: await webhooksOf(db, tenant.id),
  };
}

export function requireAllowedTenantChange(authority: Authority, before: TenantAccess, after: TenantAccess): void {
  reviewSettings(authority, before, after);
  reviewResources(authority, before.resources, after.resources);
  reviewKeys(authority, before.keys, after.keys);

  // Enabling a webhook again gives what adding it gave.
  for (const webhook of onlyIn(after.webhooks.filter(isEnabled), before.webhooks.filter(isEnabled))) {
    reviewNewWebhook(authority, webhook);
  }
}

export function requireSettingAccess(authority: Authority, name: string, access: SettingAccess): void {
  if (access === 'admin') {
    requireAdmin(authority, `change ${name}`);
  } else if (access === 'permanent-admin') {
    requirePermanentAdmin(authority, `change ${name}`);
  }
}

function reviewSettings(authority: Authority, before: TenantAccess, after: TenantAccess): void {
  // A deleted role takes its policy along. What that means for its holders is judged with their grants.
  const policies = Object.entries(before.settings.roleMfaPolicies).filter(([name]) => after.roleNames.includes(name));
  const earlier = new Map(Object.entries({ ...before.settings, roleMfaPolicies: Object.fromEntries(policies) }));
  const later = new Map(Object.entries(after.settings));

  for (const [name, { access }] of Object.entries(after.declarations)) {
    if (!isDeepStrictEqual(earlier.get(name), later.get(name))) {
      requireSettingAccess(authority, name, access);
    }
  }
}

/** A resource's rule binds every role, also those above the caller's. */
function reviewResources(authority: Authority, before: ResourceRow[], after: ResourceRow[]): void {
  for (const resource of after) {
    const earlier = before.find(({ key }) => key === resource.key) ?? resource;
    const hasWeakerAcr = ACR_BY_STRICTNESS.indexOf(resource.acr) < ACR_BY_STRICTNESS.indexOf(earlier.acr);

    if (
      isBuiltIn(resource.key) ? !isDeepStrictEqual(resource, earlier) : hasWeakerAcr || resource.maxAge > earlier.maxAge
    ) {
      requireAdmin(authority, "loosen a resource's rule, or change a built-in one");
    }
  }
}

function reviewKeys(authority: Authority, before: ApiKeyRow[], after: ApiKeyRow[]): void {
  const made = onlyIn(after, before);

  // The wider scopes reach every member, admins included, whatever the matrix says.
  for (const { scope } of [...made, ...onlyIn(before, after)].filter(({ scope }) => scope !== 'verify')) {
    requireAdmin(authority, `make or revoke a key of the scope ${scope}`);
  }

  for (const key of made) {
    const mayMakeKeysUntil = heldUntil(authority, { resource: 'ailita.keys', action: 'create' });

    requireEndBy(key.scope === 'verify' ? mayMakeKeysUntil : authority.until, key, 'This key');
  }
}

/** A webhook is a way to read the audit log, for as long as it exists. */
function reviewNewWebhook(authority: Authority, webhook: WebhookRow): void {
  const mayReadUntil = heldUntil(authority, { resource: 'ailita.audit', action: 'read' });
  const mayAddUntil = heldUntil(authority, { resource: 'ailita.settings', action: 'create' });

  if (mayReadUntil <= authority.now) {
    throw new ApiError('forbidden', 'A webhook gets entries of the audit log, which your roles do not let you read.');
  }

  const limit = limitAt(authority, authority.now);

  if (isLessStrict(limit('ailita.settings', 'create'), limit('ailita.audit', 'read'))) {
    throw new ApiError('forbidden', 'You need a step-up to read the audit log, and a webhook would read it with none.');
  }

  requireEndBy(Math.min(mayReadUntil, mayAddUntil), webhook, 'This webhook');
}

function onlyIn<Row extends { id: string }>(rows: Row[], others: Row[]): Row[] {
  const ids = new Set(others.map(({ id }) => id));

  return rows.filter(({ id }) => !ids.has(id));
}
