import type { StepUpRequest } from '../../contract/account.js';
import type { Step } from '../../contract/sign-in.js';
import type { Flow, Progress, Verification } from '../challenges/challenge.js';
import { openChallenge, PROVE_MAILBOX } from '../challenges/engine.js';
import { MAILBOX } from '../challenges/methods/mailbox.js';
import { PASSWORD } from '../challenges/methods/passwords.js';
import { SECOND } from '../clock.js';
import type { SessionRow } from '../db/schema.js';
import { answerableFactors, loadStanding, type Standing } from '../factors/standing.js';
import type { Device } from '../http/context.js';
import { describeMember } from '../members/describe-member.js';
import { withMemberLock } from '../members/queries.js';
import type { Services } from '../services.js';
import { signAccessToken } from '../sessions/access-token.js';
import { requireLiveSession, type SignedIn } from '../sessions/authenticate.js';
import { addingTo, askForFactor } from '../sign-in/second-step.js';
import {
  claimsOf,
  findSufficient,
  hasProvenMailbox,
  recordVerifications,
  strongestKind,
  verificationsOf,
} from './verifications.js';

export function beginStepUp(
  services: Services,
  caller: SignedIn,
  request: StepUpRequest,
  device: Device,
): Promise<Step> {
  const { tenant, member, session } = caller;
  const { mailbox, maxAge = mailbox ? 240 : 0 } = request;
  const since = maxAge > 0 ? services.clock.now() - maxAge * SECOND : Number.MAX_SAFE_INTEGER;

  const progress: Progress = {
    purpose: 'step-up',
    email: member.email,
    memberId: member.id,
    sessionId: session.id,
    demand: { acr: 'any', since, mailbox },
    proofs: [],
  };

  return withMemberLock(services, member, (locked) => stepUpFlow.advance(locked, { tenant, progress, device }));
}

/** Asks a signed-in member for what the demand still lacks. */
export const stepUpFlow: Flow = {
  async advance(services, { tenant, progress }) {
    const { member, session } = await requireLiveSession(services, tenant, progress);
    const standing = await loadStanding(services, tenant, member);
    const { proofs, demand = { acr: 'any', since: Number.MAX_SAFE_INTEGER } } = progress;
    const earlier = verificationsOf(session);

    if (!findSufficient(proofs, standing, { ...demand, since: 0 }) && !findSufficient(earlier, standing, demand)) {
      return askToVerify(services, standing, earlier, progress);
    }

    if (demand.mailbox && !hasProvenMailbox([...earlier, ...proofs])) {
      return openChallenge(services, tenant, PROVE_MAILBOX, progress);
    }

    const updated = await recordStepUp(services, session, proofs);
    const described = await describeMember(services, tenant, member);

    return { status: 'COMPLETED', ...(await signAccessToken(services, tenant, described, updated)), member: described };
  },
};

function askToVerify(
  services: Services,
  standing: Standing,
  earlier: Verification[],
  progress: Progress,
): Promise<Step> {
  switch (strongestKind(standing)) {
    case 'factor':
      return askForFactor(services, standing, addingTo(earlier, answerableFactors(standing)), progress);
    case 'password':
      return openChallenge(services, standing.tenant, { type: 'PASSWORD', methods: [PASSWORD] }, progress);
    case 'mailbox':
      return openChallenge(services, standing.tenant, { type: 'EMAIL', methods: [MAILBOX] }, progress);
  }
}

/** From now on the session's tokens speak of this verification, on top of the first factor that it began with. */
async function recordStepUp(services: Services, session: SessionRow, proofs: Verification[]): Promise<SessionRow> {
  const firstFactors = verificationsOf(session).filter(({ kind }) => kind !== 'factor');

  return proofs.length > 0
    ? recordVerifications(services, session, proofs, claimsOf([...firstFactors, ...proofs], services.clock.now()))
    : session;
}
