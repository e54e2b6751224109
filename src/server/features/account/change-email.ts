import type { ChallengeStep } from '../../../contract/sign-in.js';
import type { Progress } from '../../auth/challenges/challenge.js';
import { openChallenge, PROVE_INBOX } from '../../auth/challenges/engine.js';
import type { Flow } from '../../auth/challenges/flow.js';
import { hasProvenInbox, verificationsOf } from '../../auth/challenges/verifications.js';
import { loadFactorStatus } from '../../auth/factors/factor-status.js';
import { requireFreshVerification } from '../../auth/step-up/fresh-verification.js';
import { countSend } from '../../core/attempts/send-limits.js';
import { changeEmail } from '../../core/members/change-email.js';
import { describeMember } from '../../core/members/describe-member.js';
import { normaliseEmail } from '../../core/members/email-address.js';
import { holdAfterChange, NO_HOLD } from '../../core/members/inbox-hold.js';
import { findAccount } from '../../core/members/queries.js';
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
    const { email } = progress;
    const { member, session } = await requireLiveSession(services, tenant, progress);
    const proven = verificationsOf(session);
    const hasMoreThanPassword = hasProvenInbox(proven) || proven.some(({ kind }) => kind === 'factor');
    const hold = hasMoreThanPassword ? NO_HOLD : holdAfterChange(services, member, email);
    const updated = await changeEmail(services, tenant, member, { email, hold, allowRestore: true });

    return { status: 'COMPLETED', member: await describeMember(services, tenant, updated) };
  },
};
