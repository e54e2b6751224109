import { MINUTE, SECOND } from '../clock.js';
import type { ApiKeyRow } from '../db/schema.js';
import { ApiError } from '../http/api-error.js';
import type { Permission } from '../http/route.js';
import { describeMember } from '../members/describe-member.js';
import type { Services } from '../services.js';
import type { SignedIn } from '../sessions/authenticate.js';
import { allowsPasswords } from '../tenants/tenant.js';
import { ADMIN } from './roles.js';

const FRESH_FOR = 5 * MINUTE;

export function authoriseKey({ scope }: ApiKeyRow, { resource, action }: Permission): void {
  if (scope !== 'admin' && !(scope === 'read' && action === 'read')) {
    const needed = action === 'read' ? '"read" or "admin"' : '"admin"';

    throw new ApiError('forbidden', `To ${action} ${resource}, a key needs the scope ${needed}, not "${scope}".`);
  }
}

/** An admin may read at any time, and change only after a fresh verification. Roles come from the database. */
export async function authoriseMember(services: Services, caller: SignedIn, permission: Permission): Promise<void> {
  const { roles } = await describeMember(services, caller.tenant, caller.member);

  if (!roles.some((role) => role.name === ADMIN)) {
    throw new ApiError('forbidden', `Your roles do not allow you to ${permission.action} ${permission.resource}.`);
  }

  if (permission.action !== 'read') {
    requireFreshVerification(services, caller, permission);
  }
}

/** Fresh means within five minutes, and with the password if the member has one to sign in with. */
function requireFreshVerification({ clock }: Services, caller: SignedIn, { resource, action }: Permission): void {
  const { tenant, member, session } = caller;
  const needsPassword = member.passwordHash !== null && allowsPasswords(tenant);
  const methods: string[] = JSON.parse(session.amr);

  if (clock.now() - session.authTime <= FRESH_FOR && methods.includes(needsPassword ? 'pwd' : 'email')) {
    return;
  }

  const challenge = [
    'Bearer error="insufficient_user_authentication"',
    `max_age="${FRESH_FOR / SECOND}"`,
    `resource="${resource}"`,
    `action="${action}"`,
  ];

  throw new ApiError(
    'insufficient_user_authentication',
    `This change needs a fresh verification. Sign in again with ${needsPassword ? 'your password' : 'a mailed code'}.`,
    { resource, action },
    { 'WWW-Authenticate': challenge.join(', ') },
  );
}
