import type { Step } from '../../../contract/sign-in.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';
import {
  answerableFactors,
  enrollableFactors,
  promptOf,
  setupPromptOf,
  type FactorStatus,
  type MemberFactor,
} from '../factors/factor-status.js';
import type { Progress, Verification } from './challenge.js';
import { openChallenge, PROVE_INBOX, proveTrustedInbox } from './engine.js';
import type { FlowState } from './flow.js';
import { NEW_PASSWORD } from './methods/passwords.js';
import { hasProvenInbox } from './verifications.js';

/** An inbox never counts twice: where it is all that has been proven, an emailed code is no second factor. */
export function addingTo(proofs: Verification[], factors: MemberFactor[]): MemberFactor[] {
  const hasMoreThanInbox = proofs.some((proof) => !proof.usesMailbox);

  return factors.filter(({ factor }) => hasMoreThanInbox || !factor.usesMailbox);
}

export function owesSecondFactor({ hasFactor }: FactorStatus, { proofs }: Progress): boolean {
  return hasFactor && !proofs.some(({ kind }) => kind === 'factor');
}

/** Asks for one of these factors. With none to ask for, the flow cannot go on. */
export function askForFactor(
  services: Services,
  factorStatus: FactorStatus,
  factors: MemberFactor[],
  progress: Progress,
): Promise<Step> {
  if (factors.length === 0) {
    throw new ApiError(
      'factor_unavailable',
      "None of this account's second factors can be used here. Ask the site's administrator to reset them.",
      { reason: 'no_usable_factor' },
    );
  }

  const methods = factors.map((entry) => promptOf(factorStatus, entry));

  return openChallenge(services, factorStatus.tenant, { type: 'MFA', methods }, progress);
}

export function askForSecondFactor(services: Services, factorStatus: FactorStatus, progress: Progress): Promise<Step> {
  return askForFactor(services, factorStatus, addingTo(progress.proofs, answerableFactors(factorStatus)), progress);
}

/** The old password may be known to others, so it is not enough by itself for choosing the next. */
export function askForNewPassword(services: Services, { tenant, progress }: FlowState): Promise<Step> {
  const hasMoreThanPassword = progress.proofs.some(({ kind }) => kind !== 'password');

  return openChallenge(
    services,
    tenant,
    hasMoreThanPassword ? { type: 'PASSWORD', methods: [NEW_PASSWORD] } : PROVE_INBOX,
    progress,
  );
}

/** Has the member set up the factor that their policy demands. A first one needs the inbox, or a password thief could add theirs. */
export function askForEnrolment(
  services: Services,
  factorStatus: FactorStatus,
  { tenant, progress }: FlowState,
): Promise<Step> {
  if (!factorStatus.hasFactor && !hasProvenInbox(progress.proofs)) {
    return openChallenge(services, tenant, proveTrustedInbox(services, factorStatus.row), progress);
  }

  const choices = addingTo(progress.proofs, enrollableFactors(factorStatus)).filter(
    ({ factor }) => factor.kind === 'primary',
  );

  if (choices.length === 0) {
    throw new ApiError(
      'factor_unavailable',
      'This site requires a second factor, but has none that this account can use.',
      { reason: 'no_factor_to_add' },
    );
  }

  return openChallenge(
    services,
    tenant,
    { type: 'ENROLL', methods: choices.map((entry) => setupPromptOf(factorStatus, entry)) },
    progress,
  );
}
