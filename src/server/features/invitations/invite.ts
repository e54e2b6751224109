import type { z } from 'zod';
import type { Invitation, InvitationReport } from '../../../contract/administration.js';
import { languageOfTag } from '../../../contract/languages.js';
import type { newInvitations } from '../../../contract/schemas/administration.js';
import type { Administrator } from '../../auth/authority/authority.js';
import { changeAccess } from '../../auth/authority/change-access.js';
import { countSend } from '../../core/attempts/send-limits.js';
import { recordEvent } from '../../core/audit/record.js';
import { queueEmail } from '../../core/email/delivery.js';
import type { Recipient } from '../../core/email/recipient.js';
import { describeMember } from '../../core/members/describe-member.js';
import { normaliseEmail } from '../../core/members/email-address.js';
import { dropExpiredInvitation, INVITATION_LIFETIME } from '../../core/members/invitations.js';
import { findMemberByEmail, insertMemberRow } from '../../core/members/queries.js';
import { grantRole, requireRoleNamed } from '../../core/roles/roles.js';
import { linkTo, type Tenant } from '../../core/tenants/tenant.js';
import { toIsoDate } from '../../platform/clock.js';
import type { MemberRow } from '../../platform/db/schema.js';
import { emailLock, takeLock } from '../../platform/db/transaction.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';
import { hashToken, randomToken } from '../../platform/vault/tokens.js';

/** Invites each email address in a transaction of its own, so that one refusal does not stop the rest. */
export async function inviteAll(
  services: Services,
  administrator: Administrator,
  { emails, role, locale }: z.output<typeof newInvitations>,
): Promise<InvitationReport> {
  const { tenant } = administrator;
  const language = locale === undefined ? services.requester.language : languageOfTag(locale);
  const report: InvitationReport = { invited: [], errors: [] };

  await requireRoleNamed(services.db, tenant.id, role);

  for (const typed of new Set(emails)) {
    try {
      const row = await changeAccess(services, administrator, (locked) =>
        invite(locked, tenant, { email: normaliseEmail(typed), language }, role),
      );

      report.invited.push(await describeMember(services, tenant, row));
    } catch (error) {
      if (!concernsOneEmail(error)) {
        throw error;
      }

      report.errors.push({ email: typed, message: error.message });
    }
  }

  return report;
}

/** Emails a new link, which replaces the last. Call it under the member's lock. */
export async function sendInvitation(services: Services, tenant: Tenant, member: MemberRow): Promise<Invitation> {
  const { db, clock, config } = services;
  const token = randomToken();
  const link = { hash: hashToken(token), reminderHash: null, expiresAt: clock.now() + INVITATION_LIFETIME };
  const url = linkTo(config, tenant, `ailita-invite=${token}`);

  requireInvited(member);

  await countSend(services, tenant.id, `invitations to ${member.email}`);
  await db
    .insertInto('invitations')
    .values({ memberId: member.id, tenantId: tenant.id, ...link })
    .onConflict((conflict) => conflict.column('memberId').doUpdateSet(link))
    .execute();
  await queueEmail(services, tenant.id, member, { kind: 'invitation', url });
  await recordEvent(services, tenant.id, 'member-invited', { memberId: member.id, metadata: { email: member.email } });

  return { email: member.email, expiresAt: toIsoDate(link.expiresAt) };
}

export function requireInvited(member: MemberRow): void {
  if (member.status !== 'INVITED') {
    throw new ApiError('conflict', 'This member has no open invitation.');
  }
}

async function invite(
  services: Services,
  tenant: Tenant,
  { email, language }: Recipient,
  role: string,
): Promise<MemberRow> {
  await takeLock(services, emailLock(tenant.id, email));
  await dropExpiredInvitation(services, tenant.id, email);

  const existing = await findMemberByEmail(services.db, tenant.id, email);

  if (existing) {
    throw new ApiError(
      'account_exists',
      existing.status === 'INVITED' ? 'Has been invited already.' : 'Has an account already.',
    );
  }

  const details = { email, language, firstName: '', lastName: '', passwordHash: null };
  const member = await insertMemberRow(services, tenant.id, { ...details, status: 'INVITED', emailVerifiedAt: null });

  await grantRole(services, tenant.id, member.id, role);
  await sendInvitation(services, tenant, member);

  return member;
}

function concernsOneEmail(error: unknown): error is ApiError {
  return (
    error instanceof ApiError &&
    (['account_exists', 'rate_limited'].includes(error.code) || 'email' in Object(error.details.fields))
  );
}
