import { publicSettings } from '../../../contract/schemas/tenant.js';
import type { Discovery, Merchant } from '../../../contract/tenant.js';
import { INBOX_PATH } from '../../core/dev-inbox/dev-inbox.js';
import type { Tenant } from '../../core/tenants/tenant.js';
import { toIsoDate } from '../../platform/clock.js';
import type { Services } from '../../platform/services.js';
import { allFactorSettings, methodInfoOf, signInFactors } from '../factors/tenant-factors.js';

export function toDiscovery({ config, factors, loopbackTenant }: Services, tenant: Tenant): Discovery {
  const { id, slug, name, publicApiKey, settings } = tenant;

  return {
    app: slug,
    mid: id,
    name,
    publicApiKey,
    ...publicSettings.parse(settings),
    signInMethods: signInFactors(factors, tenant).map((factor) => ({
      ...methodInfoOf(tenant, factor),
      label: factor.signIn?.label ?? factor.label,
    })),
    inboxUrl: loopbackTenant && config.url + INBOX_PATH,
  };
}

export function toMerchant({ factors }: Services, tenant: Tenant): Merchant {
  const { id, slug, storedName: name, publicApiKey, adminUserId } = tenant;

  return {
    id,
    mid: id,
    app: slug,
    subdomain: slug,
    name,
    publicApiKey,
    adminUserId,
    createdAt: toIsoDate(tenant.createdAt),
    ...tenant.settings,
    factors: allFactorSettings(factors, tenant),
  };
}
