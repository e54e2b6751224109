import type { PwaSettings } from '../../../contract/pwa.js';
import type { TenantSettings } from '../../../contract/tenant.js';

/**
 * Who may change a setting, among those whose roles let them update `ailita.settings`.
 *
 * - `any-role`: it changes only how things look.
 * - `admin`: it decides who gets in, how they prove who they are, or what their tokens open.
 * - `permanent-admin`: it decides where secrets go, and would keep sending them there after a temporary role has ended.
 */
export type SettingAccess = 'any-role' | 'admin' | 'permanent-admin';

/** Typed by the settings, so that a new one cannot be left out. */
export const SETTING_ACCESS: Record<keyof TenantSettings | 'name', SettingAccess> = {
  name: 'any-role',
  logoUrl: 'any-role',
  primaryColor: 'any-role',
  secondaryColor: 'any-role',

  appUrl: 'permanent-admin',
  allowedOrigins: 'permanent-admin',

  signupMode: 'admin',
  loginMode: 'admin',
  mfaPolicy: 'admin',
  roleMfaPolicies: 'admin',
  factors: 'admin',
  totpAllowed: 'admin',
  allowUserDisableTotp: 'admin',
  mfaTimeout: 'admin',
  mfaSkipRanges: 'admin',
  trustBrowserDays: 'admin',
  newFactorDelay: 'admin',
  accessTokenTtl: 'admin',
  audience: 'admin',
  allowAnonymousAudit: 'admin',
};

/** The app's URLs must be on the allowed origins, so none of these can lead elsewhere. */
export const PWA_SETTING_ACCESS: Record<keyof PwaSettings, SettingAccess> = {
  enabled: 'any-role',
  name: 'any-role',
  shortName: 'any-role',
  description: 'any-role',
  themeColor: 'any-role',
  backgroundColor: 'any-role',
  display: 'any-role',
  startUrl: 'any-role',
  scope: 'any-role',
  rules: 'any-role',
};
