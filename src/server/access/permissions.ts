import { loadStanding } from '../factors/standing.js';
import { requireFreshVerification } from '../step-up/fresh-verification.js';
import type { ApiKeyRow } from '../db/schema.js';
import { ApiError } from '../http/api-error.js';
import type { Permission } from '../http/route.js';
import { describeMember } from '../members/describe-member.js';
import type { Services } from '../services.js';
import type { SignedIn } from '../sessions/authenticate.js';

import { ADMIN } from './roles.js';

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
    requireFreshVerification(services, caller, await loadStanding(services, caller.tenant, caller.member), permission);
  }
}
