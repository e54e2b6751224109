import { tenantSettings } from '../../../contract/schemas/tenant.js';
import type { TenantSettings } from '../../../contract/tenant.js';

/**
 * Who may change a setting, among those whose roles let them update `ailita.settings`.
 *
 * - `any-role`: it changes only how things look.
 * - `admin`: it decides who gets in, how they prove who they are, or what their tokens open.
 * - `permanent-admin`: it decides where secrets go, and would keep sending them there after a temporary role has ended.
 */
export type SettingAccess = 'any-role' | 'admin' | 'permanent-admin';

/** Some of a tenant's settings. Their types and the check of their values are in the contract. */
export type SettingDeclarations = {
  [Name in keyof TenantSettings]?: { default: TenantSettings[Name]; access: SettingAccess };
};

declare module '../../platform/services.js' {
  interface Services {
    settingDeclarations: SettingDeclarations;
  }
}

/** Throws if the contract has a setting that no feature declares. */
export function defaultsOf(declarations: SettingDeclarations): TenantSettings {
  const entries = Object.entries(declarations).map(([name, declaration]) => [name, declaration.default]);

  return tenantSettings.parse(Object.fromEntries(entries));
}
