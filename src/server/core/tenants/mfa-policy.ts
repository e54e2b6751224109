import type { MfaPolicy, TenantSettings } from '../../../contract/tenant.js';

const POLICIES_BY_STRICTNESS: MfaPolicy[] = ['PASSKEY_ONLY', 'REQUIRED', 'OPTIONAL', 'OFF'];

export function strictestPolicy(policies: (MfaPolicy | undefined)[]): MfaPolicy {
  return POLICIES_BY_STRICTNESS.find((policy) => policies.includes(policy)) ?? 'OFF';
}

/** The strictest of the tenant's policy and those of these roles. */
export function policyFor(settings: TenantSettings, roleNames: string[]): MfaPolicy {
  return strictestPolicy([settings.mfaPolicy, ...roleNames.map((name) => settings.roleMfaPolicies[name])]);
}
