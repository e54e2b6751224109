import type { MethodInfo } from '../../../contract/factors.js';
import type { ChallengeStep, Step } from '../../../contract/sign-in.js';
import { settleTry } from '../../core/attempts/wrong-tries.js';
import { heldEmailOf, maskEmail } from '../../core/members/inbox-hold.js';
import type { Tenant } from '../../core/tenants/tenant.js';
import { MINUTE, SECOND, secondsUntil } from '../../platform/clock.js';
import type { MemberRow } from '../../platform/db/schema.js';
import { ApiError, invalidField } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';
import { hashToken, randomToken } from '../../platform/vault/tokens.js';
import type { Challenge, MethodRequest, Progress, Proof, Sent } from './challenge.js';
import { recordFailure, recordRefusal } from './failures.js';
import { counterSubjectOf, flowOf, type Flow } from './flow.js';
import { requireTriesLeft, whileLocked } from './locked-challenge.js';
import { EMAIL_CODE, emailCode } from './methods/inbox.js';
import { methodOf } from './methods/method-of.js';
import { deleteChallenge, insertChallenge, updateChallenge } from './queries.js';

const LIFETIME = 10 * MINUTE;

export interface ChallengePlan {
  type: ChallengeStep['type'];
  /** The one to try first comes first. */
  methods: MethodInfo[];
  /** Default: a random one. */
  challengeId?: string;
  /** The earlier email address that gets the code, during a hold. */
  heldEmail?: string;
}

export const PROVE_INBOX: ChallengePlan = { type: 'EMAIL', methods: [EMAIL_CODE] };

/** Proves the inbox that counts for a first factor or a step-up. During a hold, that is the member's earlier one. */
export function proveTrustedInbox(services: Services, member: MemberRow): ChallengePlan {
  const heldEmail = heldEmailOf(services, member);

  return heldEmail
    ? { type: 'EMAIL', methods: [{ ...EMAIL_CODE, recipient: maskEmail(heldEmail) }], heldEmail }
    : PROVE_INBOX;
}

/** Opens a flow's next challenge. One for the inbox emails its code at once. Call it under the email address's lock. */
export async function openChallenge<State extends Progress>(
  services: Services,
  tenant: Tenant,
  { type, methods, challengeId = randomToken(), heldEmail }: ChallengePlan,
  progress: State,
): Promise<ChallengeStep> {
  const lifetime = type === 'MFA' && progress.memberId ? tenant.settings.mfaTimeout * SECOND : LIFETIME;

  const challenge: Challenge = {
    id: hashToken(challengeId),
    tenant,
    type,
    methods,
    progress: { ...progress, prepared: undefined, heldEmail },
    wrongTries: 0,
    expiresAt: services.clock.now() + lifetime,
  };

  await insertChallenge(services, challenge);

  return toStep(
    services,
    challengeId,
    challenge,
    lifetime / SECOND,
    type === 'EMAIL' ? await emailCode(services, challenge) : {},
  );
}

/** Sends a code, makes options or starts an enrolment. The count of tries stays. */
export async function sendForChallenge(
  services: Services,
  challengeId: string,
  challenge: Challenge,
  methodId: string,
  request: MethodRequest,
): Promise<ChallengeStep> {
  const method = methodOf(services, challenge, methodId);

  if (!method.send) {
    throw invalidField('method', 'has nothing to send');
  }

  requireTriesLeft(challenge);

  const sent = await method.send(services, challenge, request);
  const now = services.clock.now();

  if (flowOf(services, challenge.progress).isRenewedBySending?.(challenge)) {
    await updateChallenge(services.db, challenge.id, { expiresAt: now + LIFETIME });

    return toStep(services, challengeId, challenge, LIFETIME / SECOND, sent);
  }

  return toStep(services, challengeId, challenge, secondsUntil(challenge.expiresAt, now), sent);
}

/** The step of a pending challenge, for whoever has kept only its id. It sends nothing. */
export function describeChallenge(services: Services, challengeId: string, challenge: Challenge): ChallengeStep {
  requireTriesLeft(challenge);

  return toStep(services, challengeId, challenge, secondsUntil(challenge.expiresAt, services.clock.now()), {});
}

/** Judges an answer. A right one spends the challenge and moves its flow on, in one transaction. */
export async function answerChallenge(
  services: Services,
  challengeId: string,
  pending: Challenge,
  methodId: string,
  request: MethodRequest,
): Promise<Step> {
  const method = methodOf(services, pending, methodId);

  requireTriesLeft(pending);

  const proof = await method.check(services, pending, request);

  if (proof?.status === 'pending') {
    return { status: 'PENDING', challengeId, retryAfter: proof.retryAfter ?? 2 };
  }

  const { tenant } = pending;
  const { device } = request;
  const flow = flowOf(services, pending.progress);
  const proven = proof ? withProof(flow, pending.progress, proof, request) : pending.progress;
  const progress = { ...proven, ...(proof && (await flow.consult?.(services, { tenant, progress: proven, device }))) };

  // A wrong try is not thrown inside, since that would roll back its count.
  const step = await whileLocked(services, { ...pending, progress }, async (locked, challenge) => {
    const claim = async () => proof !== undefined && (await (proof.claim?.(locked) ?? true));
    const subject = method.tryKind && {
      tenantId: tenant.id,
      email: counterSubjectOf(locked, progress),
      kind: method.tryKind,
    };

    if (!(await (subject ? settleTry(locked, subject, claim) : claim()))) {
      await updateChallenge(locked.db, challenge.id, { wrongTries: challenge.wrongTries + 1 });
      await recordFailure(locked, tenant.id, progress, methodId, 'wrong_answer');

      return undefined;
    }

    // Two members' locks could both reach a challenge that is open to anyone.
    if (!(await deleteChallenge(locked.db, challenge.id))) {
      throw new ApiError('challenge_expired', 'This challenge was answered already. Start again.');
    }

    return flow.advance(locked, { tenant: challenge.tenant, progress, device });
  }).catch(recordRefusal(services, tenant.id, progress, methodId));

  if (!step) {
    throw method.tryKind === 'password'
      ? new ApiError('invalid_credentials', 'That password is wrong.', { fields: { password: 'is wrong' } })
      : new ApiError('invalid_code', 'That answer is wrong, used or expired.', { fields: { code: 'is wrong' } });
  }

  return step;
}

function withProof(flow: Flow, progress: Progress, proof: Proof, request: MethodRequest): Progress {
  const { member, verification } = proof;

  return {
    ...progress,
    ...flow.keep?.(progress, proof, request),
    ...(member && { memberId: member.id, email: member.email }),
    proofs: progress.proofs.concat(verification ?? []),
  };
}

function toStep(
  services: Services,
  challengeId: string,
  challenge: Challenge,
  expiresIn: number,
  sent: Sent,
): ChallengeStep {
  const { type, methods, progress } = challenge;

  return {
    status: 'CHALLENGE',
    challengeId,
    type,
    methods: methods.map(({ id }) => id),
    methodInfo: methods,
    expiresIn,
    ...flowOf(services, progress).describe?.(challenge),
    ...sent,
  };
}
