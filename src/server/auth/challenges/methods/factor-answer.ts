import { findMemberById } from '../../../core/members/queries.js';
import { ApiError, invalidField } from '../../../platform/http/api-error.js';
import type { Services } from '../../../platform/services.js';
import {
  answerableFactors,
  loadFactorStatus,
  type FactorStatus,
  type MemberFactor,
} from '../../factors/factor-status.js';
import type { Factor, Pending } from '../../factors/factor.js';
import { claimAnswer, findByExternalId } from '../../factors/queries.js';
import { hasRestorable } from '../../factors/removed-enrolments.js';
import { tenantContext } from '../../factors/tenant-factors.js';
import type { Challenge, Method, Proof } from '../challenge.js';
import {
  answerContext,
  factorStatusIn,
  factorVerification,
  requestContext,
  requireAmong,
  runPreparation,
  type FactorRequest,
} from './factor-calls.js';

/** Answers a challenge with a factor that the member has. */
export function factorAnswerMethod(factor: Factor): Method {
  const guessable = factor.usesMailbox ? 'mailed-factor' : 'second-factor';

  return {
    tryKind: factor.phishingResistant ? undefined : guessable,

    async send(services, challenge, request) {
      const { context } = requireAmong(answerableFactors(await factorStatusIn(services, challenge)), factor.id);

      if (!factor.prepare) {
        throw invalidField('method', 'has nothing to send');
      }

      return runPreparation(services, challenge, factor, async () => ({
        ...(await factor.prepare?.({ ...context, ...requestContext(services, request) })),
      }));
    },

    async check(services, challenge, request) {
      const factorStatus = await factorStatusIn(services, challenge);

      return checkFactor(
        services,
        factorStatus,
        requireAmong(answerableFactors(factorStatus), factor.id),
        request,
        challenge,
      );
    },
  };
}

/** Answers a challenge that is open to anyone, with a factor that says who is answering. */
export function signInAloneMethod(factor: Factor): Method {
  return {
    send: (services, challenge, request) =>
      runPreparation(services, challenge, factor, async () => ({
        ...(await factor.signIn?.prepare({
          ...tenantContext(challenge.tenant, factor),
          ...requestContext(services, request),
        })),
      })),

    async check(services, challenge, request) {
      const { db } = services;
      const { tenant } = challenge;
      const externalId = factor.signIn?.identify(request.input);
      const enrolment = externalId ? await findByExternalId(db, tenant.id, factor.id, externalId) : undefined;
      const member = enrolment && (await findMemberById(db, tenant.id, enrolment.memberId));

      if (!member) {
        // Tenants can share a domain, so a credential that is unknown here may well be good elsewhere. And one that a thief
        // removed is good again once the owner has undone the change of email address.
        const claimedId = externalId && factor.signIn?.claimedMember?.(request.input);
        const isRemoved =
          claimedId && (await findMemberById(db, tenant.id, claimedId)) && !(await hasRestorable(services, claimedId));

        throw new ApiError(
          'unknown_credential',
          'No account here has this credential. It may have been removed.',
          isRemoved ? { reason: 'credential_removed' } : {},
        );
      }

      const factorStatus = await loadFactorStatus(services, tenant, member);
      const outcome = await checkFactor(
        services,
        factorStatus,
        requireAmong(answerableFactors(factorStatus), factor.id),
        request,
        challenge,
      );

      // Without the device's own check, whoever found it would be in with one factor.
      if (outcome?.status === 'proven' && !outcome.userVerified) {
        throw new ApiError(
          'factor_unavailable',
          'This device did not ask for a PIN or fingerprint. Sign in another way first.',
          { reason: 'user_not_verified' },
        );
      }

      return outcome?.status === 'proven' ? { ...outcome, member } : outcome;
    },
  };
}

export async function checkFactor(
  services: Services,
  factorStatus: FactorStatus,
  { factor, context }: MemberFactor,
  request: FactorRequest,
  challenge?: Challenge,
): Promise<(Proof & { userVerified?: boolean }) | Pending | undefined> {
  const answer = await answerContext(services, factor, request, challenge);
  const verdict = await factor.verify({ ...context, ...answer });

  if (verdict.status !== 'verified') {
    return verdict.status === 'pending' ? verdict : undefined;
  }

  const enrolment = factorStatus.enrolments.find(
    ({ id, method }) => id === verdict.enrolmentId && method === factor.id,
  );

  return (
    enrolment && {
      status: 'proven',
      verification: factorVerification(services, factor, enrolment.createdAt),
      userVerified: verdict.userVerified,
      claim: (locked) => claimAnswer(locked, verdict, answer.isSentCode ? undefined : answer.input.code),
    }
  );
}
