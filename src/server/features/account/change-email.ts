import type { ChallengeStep } from '../../../contract/sign-in.js';
import type { Progress } from '../../auth/challenges/challenge.js';
import { openChallenge, PROVE_INBOX } from '../../auth/challenges/engine.js';
import type { Flow } from '../../auth/challenges/flow.js';
import { loadFactorStatus } from '../../auth/factors/factor-status.js';
import { requireFreshVerification } from '../../auth/step-up/fresh-verification.js';
import { countSend } from '../../core/attempts/send-limits.js';
import { recordEvent } from '../../core/audit/record.js';
import { queueEmail } from '../../core/email/delivery.js';
import { describeMember } from '../../core/members/describe-member.js';
import { normaliseEmail } from '../../core/members/email-address.js';
import { dropExpiredInvitation } from '../../core/members/invitations.js';
import { findAccount, findMemberByEmail, searchTextOf, updateMember } from '../../core/members/queries.js';
import { revoke } from '../../core/revocation/revoke.js';
import { requireLiveSession, type SignedIn } from '../../core/sessions/authenticate.js';
import { emailLock, inTransaction } from '../../platform/db/transaction.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';

interface EmailChangeProgress extends Progress {
  /** The email address that the member leaves. `email` is the new one. */
  formerEmail: string;
  sessionId: string;
  /** The new email address has an account already. */
  isAddressTaken: boolean;
}

/** Emails a code to the new email address. The reply does not tell whether that has an account already. */
export async function beginEmailChange(services: Services, caller: SignedIn, typed: string): Promise<ChallengeStep> {
  const { tenant, member, session } = caller;
  const email = normaliseEmail(typed, 'newEmail');

  if (email === member.email) {
    throw new ApiError('conflict', 'That is the address that your account has now.', {
      fields: { newEmail: 'is unchanged' },
      reason: 'unchanged',
    });
  }

  requireFreshVerification(services, caller, await loadFactorStatus(services, tenant, member));

  return inTransaction(services, emailLock(tenant.id, email), async (locked) => {
    const isAddressTaken = (await findAccount(locked.db, tenant.id, email)) !== undefined;

    await countSend(locked, tenant.id, `new addresses of ${member.id}`);

    return openChallenge<EmailChangeProgress>(locked, tenant, PROVE_INBOX, {
      purpose: 'email-change',
      email,
      formerEmail: member.email,
      memberId: member.id,
      sessionId: session.id,
      isAddressTaken,
      proofs: [],
    });
  });
}

export const emailChangeFlow: Flow<EmailChangeProgress> = {
  purpose: 'email-change',
  failureEvent: 'verification-failed',
  alsoLocks: ({ formerEmail }) => formerEmail,

  emailFor: ({ purpose, isAddressTaken }, code) =>
    isAddressTaken ? { kind: 'already-registered' } : { kind: 'code', purpose, code },

  async advance(services, { tenant, progress }) {
    const { db, clock } = services;
    const { email } = progress;
    const { member } = await requireLiveSession(services, tenant, progress);

    await dropExpiredInvitation(services, tenant.id, email);

    if (await findMemberByEmail(db, tenant.id, email)) {
      throw new ApiError('account_exists', `${email} has an account or an open invitation already.`);
    }

    const now = clock.now();
    const changes = { email, searchText: searchTextOf({ ...member, email }), emailVerifiedAt: now, updatedAt: now };
    const updated = await updateMember(db, member, changes);

    await revoke(services, member, 'email-changed');
    await queueEmail(services, tenant.id, member, { kind: 'email-changed', newEmail: email });
    await recordEvent(services, tenant.id, 'email-changed', {
      memberId: member.id,
      metadata: { from: member.email, to: email },
    });

    return { status: 'COMPLETED', member: await describeMember(services, tenant, updated) };
  },
};
