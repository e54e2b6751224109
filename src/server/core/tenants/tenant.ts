import type { TenantSettings } from '../../../contract/tenant.js';
import type { Config } from '../../platform/config/config.js';
import type { SigningKeyRow, TenantRow } from '../../platform/db/schema.js';
import { ApiError } from '../../platform/http/api-error.js';

export interface Tenant extends Omit<TenantRow, 'settings'> {
  /** Safe to put in a sentence. */
  name: string;
  /** As it was given, which before such names were refused may have been with direction controls. */
  storedName: string;
  settings: TenantSettings;
  /** The key that signs new tokens. */
  signingKey: SigningKeyRow;
  /** That one, and then the retired ones. */
  signingKeys: SigningKeyRow[];
}

/** The `iss` of the tenant's tokens, and the base of its files. */
export function issuerOf(config: Config, tenant: Tenant): string {
  return `${config.url}/t/${tenant.slug}`;
}

/** A link that the widget acts on. Its secret is in the fragment, which is sent to no server and so reaches no log. */
export function linkTo(config: Config, tenant: Tenant, fragment: string): string {
  const url = new URL(tenant.settings.appUrl ?? `${issuerOf(config, tenant)}/`);

  url.hash = fragment;

  return url.href;
}

export function scriptTagOf(config: Config, tenant: Tenant): string {
  return `<script defer src="${issuerOf(config, tenant)}/ailita.js"></script>`;
}

export function allowsPasswords(tenant: Tenant): boolean {
  return tenant.settings.loginMode !== 'OTP_EMAIL';
}

export function allowsEmailCodes(tenant: Tenant): boolean {
  return tenant.settings.loginMode !== 'PASSWORD';
}

/** The id in a path must be that of the caller's own tenant. */
export function requireOwnTenant(tenant: Tenant, id: string): string {
  if (id !== tenant.id) {
    throw new ApiError('not_found', 'There is no such tenant. GET /merchants/me gives the id of yours.');
  }

  return id;
}
