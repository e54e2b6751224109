import type { MethodInfo } from './factors.js';

export type LoginMode = 'PASSWORD' | 'OTP_EMAIL' | 'PASSWORD_OR_OTP_EMAIL';
export type SignupMode = 'OPEN' | 'INVITATION_ONLY';
export type MfaPolicy = 'OFF' | 'OPTIONAL' | 'REQUIRED' | 'PASSKEY_ONLY';

/** The settings that anyone may read, since the sign-in form is drawn from them. */
export interface PublicSettings {
  logoUrl: string | null;
  primaryColor: string;
  secondaryColor: string;
  loginMode: LoginMode;
  signupMode: SignupMode;
  totpAllowed: boolean;
  allowUserDisableTotp: boolean;
  /** For how long a member may have a browser trusted. 0 switches that off. */
  trustBrowserDays: number;
}

export interface FactorSettings {
  enabled?: boolean;
  [name: string]: unknown;
}

export interface TenantSettings extends PublicSettings {
  allowedOrigins: string[];
  /** Where links lead instead of the hosted page. That page must carry the script tag. */
  appUrl: string | null;
  mfaPolicy: MfaPolicy;
  /** A stricter policy for the holders of a role, by its name. */
  roleMfaPolicies: Record<string, MfaPolicy>;
  /** Each factor's switch and own settings, by its id. A change is merged into them. */
  factors: Record<string, FactorSettings>;
  /** Seconds for which a sign-in may wait for its second step. */
  mfaTimeout: number;
  /** IP addresses and ranges from which a sign-in is not asked for its second factor. */
  mfaSkipRanges: string[];

  /** Seconds before a new factor counts for a step-up. */
  newFactorDelay: number;
  /** Whether signed-out visitors may write audit entries. */
  allowAnonymousAudit: boolean;
  /** Seconds for which an access token is valid. */
  accessTokenTtl: number;
  /** The `aud` claim of access tokens, if they have one. */
  audience: string | null;
}

interface TenantIdentity {
  /** The tenant's slug. */
  app: string;
  /** The tenant's id. */
  mid: string;
  name: string;
  publicApiKey: string;
}

/** What a page learns about its tenant before anyone signs in. */
export interface Discovery extends TenantIdentity, PublicSettings {
  /** The factors that sign a member in with no email, such as `passkey`. */
  signInMethods: MethodInfo[];
  /** Where emails land, under `ailita dev` only. */
  inboxUrl?: string;
}

/** A tenant as its admins see it. */
export interface Merchant extends TenantIdentity, TenantSettings {
  id: string;
  /** The tenant's slug, the same as `app`. */
  subdomain: string;
  /** The first admin, once there is one. */
  adminUserId: string | null;
  createdAt: string;
}
