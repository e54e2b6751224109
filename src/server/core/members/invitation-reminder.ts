import type { Services } from '../../platform/services.js';
import { hashToken } from '../../platform/vault/tokens.js';
import type { EmailContent } from '../email/templates.js';
import { linkTo, type Tenant } from '../tenants/tenant.js';

/**
 * The email for someone with an open invitation who tries another way in. Anyone can cause it, so it neither ends the
 * first link nor lengthens the invitation, and its own link is the same each time. Call it under the email address's lock.
 */
export async function invitationReminder(
  { db, clock, config, vault }: Services,
  tenant: Tenant,
  email: string,
): Promise<EmailContent | undefined> {
  const invitation = await db
    .selectFrom('invitations')
    .innerJoin('members', 'members.id', 'invitations.memberId')
    .select(['memberId', 'hash'])
    .where('members.tenantId', '=', tenant.id)
    .where('members.email', '=', email)
    .where('expiresAt', '>', clock.now())
    .executeTakeFirst();

  if (!invitation) {
    return undefined;
  }

  const token = vault.hash('invitation reminder', invitation.hash);

  await db
    .updateTable('invitations')
    .set({ reminderHash: hashToken(token) })
    .where('memberId', '=', invitation.memberId)
    .execute();

  return { kind: 'invitation-reminder', url: linkTo(config, tenant, `ailita-invite=${token}`) };
}
