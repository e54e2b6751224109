import type { Discovery, Merchant } from '../../../contract/tenant.js';
import type { Tenant } from '../../core/tenants/tenant.js';
import { INBOX_PATH } from '../../features/email/inbox-pages.js';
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
    logoUrl: settings.logoUrl,
    primaryColor: settings.primaryColor,
    secondaryColor: settings.secondaryColor,
    loginMode: settings.loginMode,
    signupMode: settings.signupMode,
    totpAllowed: settings.totpAllowed,
    allowUserDisableTotp: settings.allowUserDisableTotp,
    trustBrowserDays: settings.trustBrowserDays,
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
