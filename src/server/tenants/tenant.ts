import type { PublicJwk } from '../../contract/access-token.js';
import type { Discovery, Merchant, TenantSettings } from '../../contract/tenant.js';
import { toIsoDate } from '../clock.js';
import type { Config } from '../config.js';
import type { SigningKeyRow, TenantRow } from '../db/schema.js';

export interface Tenant extends Omit<TenantRow, 'settings'> {
  settings: TenantSettings;
  /** The key that signs new tokens. */
  signingKey: SigningKeyRow;
  /** Every key that a valid token may be signed with, newest first. */
  publicKeys: PublicJwk[];
}

export const DEFAULT_SETTINGS: TenantSettings = {
  logoUrl: null,
  primaryColor: '#4f46e5',
  secondaryColor: '#0ea5e9',
  loginMode: 'PASSWORD_OR_OTP_EMAIL',
  signupMode: 'OPEN',
  totpAllowed: true,
  allowUserDisableTotp: true,
  allowedOrigins: [],
  appUrl: null,
  mfaPolicy: 'OPTIONAL',
  accessTokenTtl: 600,
  audience: null,
};

/** The `iss` of the tenant's tokens, and the base of its files. */
export function issuerOf(config: Config, tenant: Tenant): string {
  return `${config.url}/t/${tenant.slug}`;
}

export function scriptTagOf(config: Config, tenant: Tenant): string {
  return `<script defer src="${issuerOf(config, tenant)}/ailita.js"></script>`;
}

export function allowsPasswords(tenant: Tenant): boolean {
  return tenant.settings.loginMode !== 'OTP_EMAIL';
}

export function allowsMailedCodes(tenant: Tenant): boolean {
  return tenant.settings.loginMode !== 'PASSWORD';
}

export function toDiscovery({ id, slug, name, publicApiKey, settings }: Tenant): Discovery {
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
  };
}

export function toMerchant(tenant: Tenant): Merchant {
  return {
    id: tenant.id,
    ...toDiscovery(tenant),
    ...tenant.settings,
    subdomain: tenant.slug,
    adminUserId: tenant.adminUserId,
    createdAt: toIsoDate(tenant.createdAt),
  };
}
