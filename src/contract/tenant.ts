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
}

export interface TenantSettings extends PublicSettings {
  allowedOrigins: string[];
  /** Where links lead instead of the hosted page. That page must carry the script tag. */
  appUrl: string | null;
  mfaPolicy: MfaPolicy;
  /** Seconds for which an access token is valid. */
  accessTokenTtl: number;
  /** The `aud` claim of access tokens, if they have one. */
  audience: string | null;
}

/** What a page learns about its tenant before anyone signs in. */
export interface Discovery extends PublicSettings {
  /** The tenant's slug. */
  app: string;
  /** The tenant's id. */
  mid: string;
  name: string;
  publicApiKey: string;
  /** Where the mail lands, under `ailita dev` only. */
  inboxUrl?: string;
}

/** A tenant as its admins see it. */
export interface Merchant extends Discovery, TenantSettings {
  id: string;
  /** The tenant's slug, the same as `app`. */
  subdomain: string;
  /** The first admin, once there is one. */
  adminUserId: string | null;
  createdAt: string;
}
