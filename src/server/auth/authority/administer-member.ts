import { requireMember } from '../../core/members/queries.js';
import type { MemberRow } from '../../platform/db/schema.js';
import { takeEmailLocks } from '../../platform/db/transaction.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';
import { requireRankOver, type Administrator, type Authority } from './authority.js';
import { changeAccess } from './change-access.js';

/** Acts on a member of no higher authority. Neither their roles nor their account can change meanwhile, and nobody can take `newEmail`. */
export function administerMember<Result>(
  services: Services,
  administrator: Administrator,
  id: string,
  work: (services: Services, member: MemberRow, authority: Authority) => Promise<Result>,
  newEmail?: string,
): Promise<Result> {
  const tenantId = administrator.tenant.id;

  return changeAccess(services, administrator, async (locked, authority) => {
    const { email } = await requireMember(locked.db, tenantId, id);

    await takeEmailLocks(locked, tenantId, newEmail ? [email, newEmail] : [email]);

    const member = await requireMember(locked.db, tenantId, id);

    if (member.email !== email) {
      throw new ApiError('conflict', 'This member has just changed their address. Try again.');
    }

    await requireRankOver(locked, authority, member);
    await locked.accessReview?.watchMember(member.id);

    return work(locked, member, authority);
  });
}
