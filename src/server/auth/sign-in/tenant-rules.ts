import { allowsEmailCodes, allowsPasswords, type Tenant } from '../../core/tenants/tenant.js';
import type { MemberRow } from '../../platform/db/schema.js';
import { ApiError } from '../../platform/http/api-error.js';

// Each is checked when a flow begins and again when it ends, since a setting can change in between.

export function requireOpenSignup(tenant: Tenant): void {
  if (tenant.settings.signupMode !== 'OPEN') {
    throw new ApiError('signup_closed', 'Accounts here are by invitation only.');
  }
}

export function requirePasswordsAllowed(tenant: Tenant): void {
  if (!allowsPasswords(tenant)) {
    throw new ApiError('method_disabled', 'Passwords are switched off here. Sign in with a mailed code.');
  }
}

export function requireEmailCodesAllowed(tenant: Tenant): void {
  if (!allowsEmailCodes(tenant)) {
    throw new ApiError('method_disabled', 'Signing in with a mailed code is switched off here. Send the password.');
  }
}

/** Call it only after a proof: to a stranger, a suspended account looks like any other. */
export function requireActive(member: MemberRow): void {
  if (member.status !== 'ACTIVE') {
    throw new ApiError('account_suspended', "This account is suspended. Contact the site's administrator.");
  }
}
