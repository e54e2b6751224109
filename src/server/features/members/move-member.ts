import { isPermanentAdmin, type Authority } from '../../auth/authority/authority.js';
import { requireNoExcess } from '../../auth/authority/review-grants.js';
import { queueEmail } from '../../core/email/delivery.js';
import { changeEmail } from '../../core/members/change-email.js';
import { NO_HOLD } from '../../core/members/inbox-hold.js';
import { deleteRestoreLinks } from '../../core/members/restore-links.js';
import { endOf, loadRoles, storedGrantsOf, withRoles } from '../../core/roles/grants.js';
import type { Tenant } from '../../core/tenants/tenant.js';
import type { MemberRow } from '../../platform/db/schema.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';
import { signOutEverywhere } from './administer.js';

export interface Move {
  email: string;
  /** False where the old inbox may be in the wrong hands. */
  allowRestore?: boolean;
}

/** Gives a member a new email address, on the caller's word that it is theirs. Call it under the locks of both addresses. */
export async function moveMember(
  services: Services,
  { tenant, authority }: { tenant: Tenant; authority: Authority },
  member: MemberRow,
  { email, allowRestore = true }: Move,
): Promise<MemberRow> {
  if (email === member.email) {
    return member;
  }

  if (member.status === 'INVITED') {
    throw new ApiError('conflict', 'This member has not accepted their invitation. Withdraw it, and send a new one.');
  }

  // This route proves no inbox and starts no hold, so it would be a way around both.
  if (member.id === authority.memberId) {
    throw new ApiError('forbidden', 'Change your own address in your account, which sends a code to the new one.');
  }

  await requireMayHandOver(services, tenant, authority, member);

  if (!allowRestore) {
    await deleteRestoreLinks(services, member.id);
    await signOutEverywhere(services, member);
  }

  const moved = await changeEmail(services, tenant, member, {
    email,
    hold: NO_HOLD,
    // An address that was never proven may be a stranger's.
    allowRestore: allowRestore && member.emailVerifiedAt !== null,
  });

  await queueEmail(services, tenant.id, moved, { kind: 'email-assigned' });

  return moved;
}

/** Whoever has the new inbox can get into the account. So the move is judged as giving them all of its roles. */
async function requireMayHandOver({ db }: Services, tenant: Tenant, authority: Authority, member: MemberRow) {
  if (!isPermanentAdmin(authority)) {
    const grants = withRoles(await storedGrantsOf(db, member.id), await loadRoles(db, tenant));

    requireNoExcess(authority, { before: [], after: grants.filter((grant) => endOf(grant) > authority.now) });
  }
}
