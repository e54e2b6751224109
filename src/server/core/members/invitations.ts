import { sql } from 'kysely';
import { DAY } from '../../platform/clock.js';
import type { InvitationRow, MemberRow } from '../../platform/db/schema.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';
import { activeGrants, ADMIN } from '../roles/roles.js';
import { recordAdmin } from '../tenants/setup-link.js';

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
    .where((where) => where.or([where('hash', '=', hash), where('reminderHash', '=', hash)]))
    .executeTakeFirst();

  if (!invitation) {
    throw new ApiError(
      'invalid_link',
      'This invitation was used already, has expired or was withdrawn. Ask for a new one.',
      { reason: 'invitation_gone' },
    );
  }

  return invitation;
}

/** Frees an email address whose invitation has expired. Call it under the email address's lock. */
export async function dropExpiredInvitation(services: Services, tenantId: string, email: string): Promise<void> {
  await services.db
    .deleteFrom('members')
    .where((where) => where.and({ tenantId, email, status: 'INVITED' as const }))
    .where((where) => where.not(where.exists(pending(services).where('memberId', '=', sql<string>`members.id`))))
    .execute();
}

/** Ends the invitation of a member who has just become active. An admin's counts from now. */
export async function spendInvitation(services: Services, { id, tenantId }: MemberRow): Promise<void> {
  const adminGrant = await activeGrants(services, tenantId)
    .select('memberId')
    .where('memberId', '=', id)
    .where('roles.name', '=', ADMIN)
    .where('expiresAt', 'is', null)
    .executeTakeFirst();

  await services.db.deleteFrom('invitations').where('memberId', '=', id).execute();

  if (adminGrant) {
    await recordAdmin(services, tenantId, id);
  }
}
