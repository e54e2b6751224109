import { requireMember } from '../../core/members/queries.js';
import type { MemberRow } from '../../platform/db/schema.js';
import { emailLock, takeLock } from '../../platform/db/transaction.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';
import { requireRankOver, type Administrator } from './authority.js';
import { changeAccess } from './change-access.js';

/** Acts on a member of no higher authority. Neither their roles nor their account can change meanwhile. */
export function administerMember<Result>(
  services: Services,
  administrator: Administrator,
  id: string,
  work: (services: Services, member: MemberRow) => Promise<Result>,
): Promise<Result> {
  const tenantId = administrator.tenant.id;

  return changeAccess(services, administrator, async (locked, authority) => {
    const { email } = await requireMember(locked.db, tenantId, id);

    await takeLock(locked, emailLock(tenantId, email));

    const member = await requireMember(locked.db, tenantId, id);

    if (member.email !== email) {
      throw new ApiError('conflict', 'This member has just changed their address. Try again.');
    }

    await requireRankOver(locked, authority, member);
    await locked.accessReview?.watchMember(member.id);

    return work(locked, member);
  });
}
