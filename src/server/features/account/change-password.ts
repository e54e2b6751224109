import type { ChangePasswordRequest } from '../../../contract/account.js';
import { recordFailure } from '../../auth/challenges/failures.js';
import { loadFactorStatus } from '../../auth/factors/factor-status.js';
import { requirePasswordsAllowed } from '../../auth/sign-in/tenant-rules.js';
import { requireFreshVerification } from '../../auth/step-up/fresh-verification.js';
import { requireNoDelay, settleTry, type TrySubject } from '../../core/attempts/wrong-tries.js';
import { withMemberLock } from '../../core/members/queries.js';
import { checkPassword } from '../../core/passwords/check-password.js';
import { hashNewPassword } from '../../core/passwords/passwords.js';
import { replacePassword } from '../../core/passwords/replace-password.js';
import { requireLiveSession, type SignedIn } from '../../core/sessions/authenticate.js';
import type { MemberRow } from '../../platform/db/schema.js';
import { ApiError, invalidField } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';

/** Sets or changes the signed-in member's password. Their session stays, and all others end. */
export async function changePassword(
  services: Services,
  caller: SignedIn,
  request: ChangePasswordRequest,
): Promise<MemberRow> {
  const { tenant, member, session } = caller;

  requirePasswordsAllowed(tenant);

  // In this order, a weak new password or a wrong old one does not use up a code.
  const passwordHash = await hashNewPassword(services, request.newPassword, 'newPassword');
  const factorStatus = await loadFactorStatus(services, tenant, member);

  if (member.passwordHash === null) {
    requireFreshVerification(services, caller, factorStatus);
  } else {
    await requireCurrentPassword(services, member, request.currentPassword);
  }

  for (const factor of services.builtInFactors) {
    await factor.checkPasswordChange?.(services, factorStatus, request);
  }

  return withMemberLock(services, member, async (locked, current) => {
    // A reset that finished meanwhile has ended this session, and must not be undone from it.
    await requireLiveSession(locked, tenant, { memberId: member.id, sessionId: session.id });

    return replacePassword(locked, current, passwordHash, session.id);
  });
}

async function requireCurrentPassword(services: Services, member: MemberRow, typed: string | undefined): Promise<void> {
  const subject: TrySubject = { tenantId: member.tenantId, email: member.email, kind: 'password' };

  if (!typed) {
    throw invalidField('currentPassword', 'is required');
  }

  await requireNoDelay(services, subject);

  const matched = (await checkPassword(services, member, typed)) !== undefined;

  await withMemberLock(services, member, async (locked) => {
    if (!(await settleTry(locked, subject, () => matched))) {
      await recordFailure(
        locked,
        member.tenantId,
        { purpose: 'factor-check', email: member.email, memberId: member.id },
        'password',
        'wrong_answer',
      );
    }
  });

  if (!matched) {
    throw new ApiError('invalid_credentials', 'The current password is wrong.', {
      fields: { currentPassword: 'is wrong' },
    });
  }
}
