/** A browser on which the member is not asked for a second factor at sign-in. */
export interface TrustedBrowser {
  id: string;
  deviceName: string | null;
  lastIp: string | null;
  createdAt: string;
  lastUsedAt: string | null;
  expiresAt: string;
}

/** A secret with which a member's scripts get short access tokens. */
export interface PersonalToken {
  id: string;
  name: string;
  /** The first characters of the secret. */
  prefix: string;
  createdAt: string;
  lastUsedAt: string | null;
  lastIp: string | null;
}

export interface CreatedPersonalToken extends PersonalToken {
  /** The secret. It is shown this once. */
  token: string;
}

export interface ChangePasswordRequest {
  /** Left out by a member who has no password yet. */
  currentPassword?: string;
  newPassword: string;
  /** Required where the member has an authenticator app. A backup code will do. */
  totpCode?: string;
}

export interface EmailChangeRequest {
  newEmail: string;
}

/** How strong a verification must be: the best that the member has, a second factor, or a phishing-resistant one. */
export type RequiredAcr = 'any' | '2fa' | 'phr';

/** What the link in the notice of a changed email address does. */
export interface EmailRestore {
  /** The email address that it brings back. */
  email: string;
  /** Whether the way back in is a password reset. Otherwise it is an emailed code. */
  needsNewPassword: boolean;
}
