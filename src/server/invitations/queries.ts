import { DAY } from '../clock.js';
import type { InvitationRow, MemberRow } from '../db/schema.js';
import { ApiError } from '../http/api-error.js';
import type { Services } from '../services.js';

export const INVITATION_LIFETIME = 7 * DAY;

function pending({ db, clock }: Services) {
  return db.selectFrom('invitations').selectAll('invitations').where('expiresAt', '>', clock.now());
}

/** Refuses a link that is unknown, spent, withdrawn or expired. Looking spends nothing. */
export async function requireInvitation(
  services: Services,
  tenantId: string,
  hash: string,
): Promise<InvitationRow & { email: string }> {
  const invitation = await pending(services)
    .innerJoin('members', 'members.id', 'invitations.memberId')
    .select('members.email')
    .where('invitations.tenantId', '=', tenantId)
    .where('hash', '=', hash)
    .executeTakeFirst();

  if (!invitation) {
    throw new ApiError(
      'invalid_link',
      'This invitation was used already, has expired or was withdrawn. Ask for a new one.',
    );
  }

  return invitation;
}

/** Ends a member's invitation, and says whether it still held. */
export async function spendInvitation({ db, clock }: Services, member: MemberRow): Promise<boolean> {
  const spent = await db
    .deleteFrom('invitations')
    .where('memberId', '=', member.id)
    .returning('expiresAt')
    .executeTakeFirst();

  return spent !== undefined && spent.expiresAt > clock.now();
}
