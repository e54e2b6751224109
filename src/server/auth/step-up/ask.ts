import type { RequiredAcr } from '../../../contract/account.js';
import type { Step } from '../../../contract/sign-in.js';
import { SECOND } from '../../platform/clock.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';
import type { Progress, Verification } from '../challenges/challenge.js';
import { openChallenge, proveTrustedInbox } from '../challenges/engine.js';
import { PASSWORD } from '../challenges/methods/passwords.js';
import { addingTo, askForFactor } from '../challenges/second-step.js';
import { findSufficient, hasProvenInbox, strongestKind, type Demand } from '../challenges/verifications.js';
import { answerableFactors, enrollableFactors, setupPromptOf, type FactorStatus } from '../factors/factor-status.js';
import { wordingFor, type FactorWording } from '../factors/factor-wording.js';
import type { Factor } from '../factors/factor.js';
import { FRESH_FOR } from './fresh-verification.js';

/** Opens the next challenge on the way to a demand. `proven` is all that the session and this flow have shown so far. */
export function askToMeet(
  services: Services,
  factorStatus: FactorStatus,
  demand: Demand,
  proven: Verification[],
  progress: Progress,
): Promise<Step> {
  if (demand.acr === 'any') {
    return askForBest(services, factorStatus, proven, progress);
  }

  const delay = factorStatus.tenant.settings.newFactorDelay * SECOND;
  const now = services.clock.now();
  const { suitable, choices } = waysToMeet(services, factorStatus, demand.acr);

  if (suitable.some(({ factor }) => factor.kind === 'primary') || choices.length === 0) {
    return suitable.length > 0
      ? askForFactor(services, factorStatus, suitable, progress)
      : Promise.reject(cannotMeet(wordingFor(services.builtInFactors, demand.acr), delay));
  }

  // The member enrols in place, under the same rules as in their console.
  if (!findSufficient(proven, factorStatus, { acr: 'any', since: now - FRESH_FOR })) {
    return askForBest(services, factorStatus, proven, progress);
  }

  if (!factorStatus.hasFactor && !hasProvenInbox(proven)) {
    return openChallenge(services, factorStatus.tenant, proveTrustedInbox(services, factorStatus.row), progress);
  }

  return openChallenge(
    services,
    factorStatus.tenant,
    { type: 'ENROLL', methods: choices.map((entry) => setupPromptOf(factorStatus, entry)) },
    progress,
  );
}

/** Whether the member has a factor that meets `acr`, or could add one on the spot. */
export function canMeet(services: Services, factorStatus: FactorStatus, acr: RequiredAcr): boolean {
  const { suitable, choices } = waysToMeet(services, factorStatus, acr);

  return suitable.length + choices.length > 0;
}

export function isStrongEnough(factor: Factor, acr: RequiredAcr): boolean {
  return acr === 'phr' ? factor.phishingResistant === true : !factor.usesMailbox;
}

/** The factors that would count now, and those that would count as soon as they were added. */
function waysToMeet({ clock }: Services, factorStatus: FactorStatus, acr: RequiredAcr) {
  const delay = factorStatus.tenant.settings.newFactorDelay * SECOND;
  const hasMatured = (method: string) =>
    factorStatus.enrolments.some((row) => row.method === method && row.createdAt + delay <= clock.now());

  return {
    suitable: answerableFactors(factorStatus).filter(
      ({ factor }) => isStrongEnough(factor, acr) && hasMatured(factor.id),
    ),
    choices: enrollableFactors(factorStatus).filter(
      ({ factor }) => delay === 0 && factor.kind === 'primary' && isStrongEnough(factor, acr),
    ),
  };
}

function askForBest(
  services: Services,
  factorStatus: FactorStatus,
  proven: Verification[],
  progress: Progress,
): Promise<Step> {
  switch (strongestKind(factorStatus)) {
    case 'factor':
      return askForFactor(services, factorStatus, addingTo(proven, answerableFactors(factorStatus)), progress);
    case 'password':
      return openChallenge(services, factorStatus.tenant, { type: 'PASSWORD', methods: [PASSWORD] }, progress);
    case 'mailbox':
      return openChallenge(services, factorStatus.tenant, proveTrustedInbox(services, factorStatus.row), progress);
  }
}

function cannotMeet({ singular: needed, reasonPrefix }: FactorWording, delay: number): ApiError {
  const minutes = Math.ceil(delay / SECOND / 60);
  const [count, unit] = minutes > 120 ? ([Math.ceil(minutes / 60), 'hours'] as const) : ([minutes, 'minutes'] as const);
  const age = `${count} ${unit}`;

  return new ApiError(
    'factor_unavailable',
    delay > 0
      ? `This needs ${needed} that has been on your account for ${age}. Add one if you have none, and come back then.`
      : `This needs ${needed}, and this site offers none that you could add.`,
    delay > 0
      ? { reason: `${reasonPrefix}_needs_${unit}`, values: [String(count)] }
      : { reason: `${reasonPrefix}_not_offered` },
  );
}
