import type { ChallengeStep, Step } from '../../../contract/sign-in.js';
import type { StepUpRequest } from '../../../contract/step-up.js';
import type { Progress, Verification } from '../../auth/challenges/challenge.js';
import { openChallenge, proveTrustedInbox } from '../../auth/challenges/engine.js';
import type { Flow } from '../../auth/challenges/flow.js';
import {
  claimsOf,
  findSufficient,
  hasProvenInbox,
  recordVerifications,
  verificationsOf,
} from '../../auth/challenges/verifications.js';
import { loadFactorStatus } from '../../auth/factors/factor-status.js';
import { askToMeet } from '../../auth/step-up/ask.js';
import { stepUpRequired } from '../../auth/step-up/fresh-verification.js';
import { requireRule, tighten, type Rule, type Target } from '../../auth/step-up/rule.js';
import { issueStepUpId, type StepUpEvidence } from '../../auth/step-up/step-up-ids.js';
import { recordEvent } from '../../core/audit/record.js';
import { describeMember } from '../../core/members/describe-member.js';
import { withMemberLock } from '../../core/members/queries.js';
import { signAccessToken } from '../../core/sessions/access-token.js';
import { requireLiveSession, type SignedIn } from '../../core/sessions/authenticate.js';
import { SECOND } from '../../platform/clock.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';
import { elevationFor, requireElevatedAction } from './elevation.js';

/** Without a resource, the most that an earlier verification may spare. */
const LONGEST_BARE_MAX_AGE = 300;

interface StepUpProgress extends Progress {
  sessionId: string;
  stepUp?: StepUpRequest;
  approving?: ChallengeStep['approving'];
  /** Whether its audit entry goes to every webhook. */
  notify?: boolean;
}

export async function beginStepUp(services: Services, caller: SignedIn, request: StepUpRequest): Promise<Step> {
  const { tenant, member, session } = caller;
  const target = targetOf(request);

  requireElevatedAction(caller, request);

  const rule = await ruleFor(services, caller, request).catch(async (error: unknown) => {
    if (error instanceof ApiError) {
      await recordEvent(services, tenant.id, 'step-up-refused', {
        memberId: member.id,
        error: error.message,
        metadata: { ...target },
      });
    }

    throw error;
  });

  const elevation = elevationFor(services, caller, request, rule);

  const progress: StepUpProgress = {
    purpose: 'step-up',
    email: member.email,
    memberId: member.id,
    sessionId: session.id,
    stepUp: request,
    approving: target && { ...target, label: rule.label },
    notify: request.webhookNotification,
    proofs: [],
  };

  return withMemberLock(services, member, (locked) =>
    elevation
      ? complete(locked, caller, progress, { verification: elevation, prompted: false })
      : advance(locked, caller, progress),
  );
}

export const stepUpFlow: Flow<StepUpProgress> = {
  purpose: 'step-up',
  failureEvent: 'verification-failed',
  describe: ({ progress }) => ({ approving: progress.approving }),

  advance: async (services, { tenant, progress }) =>
    advance(services, await requireLiveSession(services, tenant, progress), progress),
};

/** Asks for what the rule still lacks. The rule is read again at each step, since a role can go while the prompt is open. */
async function advance(services: Services, caller: SignedIn, progress: StepUpProgress): Promise<Step> {
  const { tenant, member, session } = caller;
  const { proofs, stepUp: request = {} } = progress;
  const { needsVerification, acr, maxAge } = await ruleFor(services, caller, request);

  if (!needsVerification && proofs.length === 0) {
    return complete(services, caller, progress, { prompted: false });
  }

  const factorStatus = await loadFactorStatus(services, tenant, member);
  const earlier = verificationsOf(session);
  const proven = [...earlier, ...proofs];
  const demand = { acr, since: maxAge > 0 ? services.clock.now() - maxAge * SECOND : Infinity };
  const presented = findSufficient(proofs, factorStatus, { acr, since: 0 });
  const verification = presented ?? findSufficient(earlier, factorStatus, demand);

  if (!verification && request.prompt === 'none') {
    throw stepUpRequired('This needs a verification.', { ...targetOf(request) });
  }

  if (!verification) {
    return askToMeet(services, factorStatus, demand, proven, progress);
  }

  if (request.mailbox && !hasProvenInbox(proven)) {
    return openChallenge(services, tenant, proveTrustedInbox(services, member), progress);
  }

  return complete(services, caller, progress, { verification, prompted: presented !== undefined });
}

async function complete(
  services: Services,
  caller: SignedIn,
  { proofs, stepUp = {}, notify }: StepUpProgress,
  evidence: StepUpEvidence,
): Promise<Step> {
  const { tenant, member } = caller;
  const target = targetOf(stepUp);
  const sid = await issueStepUpId(services, caller, target, evidence);
  const metadata = { ...target, method: evidence.verification?.method ?? null, prompted: evidence.prompted };

  await recordEvent(services, tenant.id, 'step-up', { memberId: member.id, metadata, notify });

  if (proofs.length === 0) {
    return { status: 'COMPLETED', sid };
  }

  const session = await recordStepUp(services, caller, proofs);
  const described = await describeMember(services, tenant, member);

  return {
    status: 'COMPLETED',
    sid,
    ...(await signAccessToken(services, tenant, described, session)),
    member: described,
  };
}

/** From now on the session's tokens speak of this verification, on top of the first factor that it began with. */
function recordStepUp(services: Services, { session }: SignedIn, proofs: Verification[]) {
  const firstFactors = verificationsOf(session).filter(({ kind }) => kind !== 'factor');

  return recordVerifications(services, session, proofs, claimsOf([...firstFactors, ...proofs], services.clock.now()));
}

async function ruleFor(services: Services, { member }: SignedIn, request: StepUpRequest): Promise<Rule> {
  const target = targetOf(request);

  if (target) {
    return tighten(await requireRule(services, member, target), request);
  }

  // Whoever comes for the inbox alone is not asked for the password that they gave a moment ago.
  const maxAge = request.maxAge ?? (request.mailbox ? LONGEST_BARE_MAX_AGE - 60 : 0);

  return tighten(
    { needsVerification: true, acr: 'any', maxAge: LONGEST_BARE_MAX_AGE, label: null },
    { ...request, maxAge },
  );
}

function targetOf({ resource, action }: StepUpRequest): Target | undefined {
  return resource !== undefined && action !== undefined ? { resource, action } : undefined;
}
