import type { EnrolmentOptions } from '../../../contract/factors.js';
import type { Step } from '../../../contract/sign-in.js';
import { describeMember } from '../../core/members/describe-member.js';
import { withMemberLock } from '../../core/members/queries.js';
import { requireLiveSession, type SignedIn } from '../../core/sessions/authenticate.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';
import { hashToken } from '../../platform/vault/tokens.js';
import type { MethodRequest, Progress } from '../challenges/challenge.js';
import { answerChallenge, openChallenge, sendForChallenge } from '../challenges/engine.js';
import type { Flow } from '../challenges/flow.js';
import { hasTriesLeft } from '../challenges/locked-challenge.js';
import { deleteChallenge, findChallenge, requireChallenge } from '../challenges/queries.js';
import { recordVerifications } from '../challenges/verifications.js';
import { enrollableFactors, loadFactorStatus, setupPromptOf } from '../factors/factor-status.js';
import { requireFreshVerification } from './fresh-verification.js';

// A signed-in member's enrolment is a challenge like any other. The routes name no challenge, so its id is derived from
// the session and the method, and starting again replaces it.

interface EnrolmentProgress extends Progress {
  sessionId: string;
}

export async function startEnrolment(
  services: Services,
  caller: SignedIn,
  method: string,
  request: MethodRequest,
): Promise<EnrolmentOptions> {
  const { tenant, member, session } = caller;
  const factorStatus = await loadFactorStatus(services, tenant, member);
  const entry = enrollableFactors(factorStatus).find(({ factor }) => factor.id === method);

  if (!entry && services.factors.get(method)?.usesMailbox && !factorStatus.hasPassword) {
    throw new ApiError(
      'method_disabled',
      'An emailed code is a second factor only for those who sign in with a password.',
    );
  }

  if (!entry) {
    throw services.factors.has(method)
      ? new ApiError('method_disabled', 'This factor cannot be added: it is switched off, or the account has too many.')
      : new ApiError('not_found', 'There is no such factor.');
  }

  requireFreshVerification(services, caller, factorStatus, { mailbox: !factorStatus.hasFactor });

  const challengeId = challengeIdOf(services, caller, method);
  const progress: EnrolmentProgress = {
    purpose: 'enrol',
    email: member.email,
    memberId: member.id,
    sessionId: session.id,
    proofs: [],
  };

  // Asking for the code again keeps the challenge, and with it the code that is on its way.
  const earlier = await findChallenge(services, hashToken(challengeId));
  const hasCodeOnItsWay = earlier && entry.factor.sends && (earlier.wrongTries === 0 || entry.factor.prompt === 'code');

  // So does a page that was reloaded, whose key may be in the member's app by now.
  const isResumed = request.input.resume === true;

  if (!earlier || !(hasCodeOnItsWay || isResumed) || !hasTriesLeft(earlier)) {
    await withMemberLock(services, member, async (locked) => {
      await deleteChallenge(locked.db, hashToken(challengeId));
      await openChallenge(
        locked,
        tenant,
        { type: 'ENROLL', methods: [setupPromptOf(factorStatus, entry)], challengeId },
        progress,
      );
    });
  }

  const challenge = await requireChallenge(services, hashToken(challengeId));
  const { options, resendIn } = await sendForChallenge(services, challengeId, challenge, method, request);

  return { companions: [], ...options, resendIn };
}

export async function finishEnrolment(
  services: Services,
  caller: SignedIn,
  method: string,
  request: MethodRequest,
): Promise<Step> {
  const challengeId = challengeIdOf(services, caller, method);
  const challenge = await requireChallenge(services, hashToken(challengeId));
  const step = await answerChallenge(services, challengeId, challenge, method, request);

  return step.status === 'PENDING' ? { ...step, challengeId: '' } : step;
}

/** Confirming a new factor presents it, so the member is not asked for it again straight away. */
export const enrolFlow: Flow<EnrolmentProgress> = {
  purpose: 'enrol',
  failureEvent: 'verification-failed',

  // Only the server knows the id of its challenge, and it authorises each send afresh.
  isRenewedBySending: () => true,

  async advance(services, { tenant, progress }) {
    const { member, session } = await requireLiveSession(services, tenant, progress);

    await recordVerifications(services, session, progress.proofs);

    return { status: 'COMPLETED', member: await describeMember(services, tenant, member) };
  },
};

function challengeIdOf({ vault }: Services, { session }: SignedIn, method: string): string {
  return vault.hash('enrolment', session.id, method);
}
