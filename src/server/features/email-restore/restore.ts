import type { EmailRestore } from '../../../contract/account.js';
import { recordMethods, reinstateEnrolment } from '../../auth/factors/queries.js';
import { enrolmentIdsAt, takeRemovedSince } from '../../auth/factors/removed-enrolments.js';
import { forgetSends } from '../../core/attempts/send-limits.js';
import { forgetWrongTries } from '../../core/attempts/wrong-tries.js';
import { recordEvent } from '../../core/audit/record.js';
import { queueEmail } from '../../core/email/delivery.js';
import { deleteMember } from '../../core/members/delete-member.js';
import { findMemberByEmail, requireMember, searchTextOf, updateMember } from '../../core/members/queries.js';
import { deleteRestoreLinks, requireOpenChange } from '../../core/members/restore-links.js';
import { revoke } from '../../core/revocation/revoke.js';
import { allowsPasswords, type Tenant } from '../../core/tenants/tenant.js';
import type { EmailChangeRow } from '../../platform/db/email-change-schema.js';
import type { MemberRow } from '../../platform/db/schema.js';
import { inTransaction, takeEmailLocks } from '../../platform/db/transaction.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';

export function describeRestore(tenant: Tenant, { email, passwordHash }: EmailChangeRow): EmailRestore {
  return { email, needsNewPassword: passwordHash !== null && allowsPasswords(tenant) };
}

/** Spends a restore link. It signs nobody in: the way back in is a reset or a code, and so leads past the second factor. */
export async function restoreEmail(services: Services, tenant: Tenant, token: string): Promise<EmailRestore> {
  const { memberId, email } = await requireOpenChange(services, tenant.id, token);

  // It may withdraw an invitation, and so takes its turn among the changes of access.
  return inTransaction(services, `access ${tenant.id}`, async (locked) => {
    const before = await requireMember(locked.db, tenant.id, memberId);

    await takeEmailLocks(locked, tenant.id, [before.email, email]);

    const change = await requireOpenChange(locked, tenant.id, token);
    const member = await requireMember(locked.db, tenant.id, memberId);

    if (member.email !== before.email) {
      throw new ApiError('unavailable', 'The account has just changed its address again. Try again.');
    }

    await freeAddress(locked, change);
    await undo(locked, member, change);

    return describeRestore(tenant, change);
  });
}

/** An invitation gives way. Another account does not, and the link stays good until that has moved or is deleted. */
async function freeAddress(services: Services, { tenantId, memberId, email }: EmailChangeRow): Promise<void> {
  const other = await findMemberByEmail(services.db, tenantId, email);

  if (other?.status === 'INVITED') {
    await deleteMember(services, other);
  } else if (other && other.id !== memberId) {
    throw new ApiError(
      'account_exists',
      'Another account has this address now. Delete that account or change its address, then use this link again.',
    );
  }
}

async function undo(services: Services, member: MemberRow, change: EmailChangeRow): Promise<void> {
  const { db, clock } = services;
  const { tenantId, email, passwordHash, heldEmail, heldUntil } = change;
  const hadPassword = passwordHash === null ? null : 1;

  await deleteRestoreLinks(services, member.id, change.ordinal);

  const ended = await revoke(services, member, 'email-restored', { exceptEnrolmentIds: enrolmentIdsAt(change) });

  for (const enrolment of await takeRemovedSince(services, change)) {
    await reinstateEnrolment(services, enrolment);
  }

  const restored = await updateMember(db, member, {
    email,
    searchText: searchTextOf({ ...member, email }),
    emailVerifiedAt: clock.now(),
    // A hold from an earlier change comes back, or a thief could end it with a link of their own.
    heldEmail,
    heldUntil,
    // The password of that time opens nothing. It is kept so that it cannot be chosen again.
    passwordHash,
    passwordRevoked: hadPassword,
    mustChangePassword: hadPassword,
  });

  await recordMethods(services, restored);

  // The owner's next step is a code, and the thief may have used up their limits.
  await forgetSends(services, tenantId, email);
  await forgetWrongTries(services, { tenantId, email, kind: 'mailed-code' });
  await recordEvent(services, tenantId, 'email-restored', {
    memberId: member.id,
    metadata: { from: member.email, to: email, ended },
  });

  if (member.email !== email) {
    await queueEmail(services, tenantId, member, { kind: 'email-changed', newEmail: email });
  }
}
