import type { Step } from '../../../contract/sign-in.js';
import type { MethodRequest } from '../../auth/challenges/challenge.js';
import { answerChallenge, openChallenge, sendForChallenge } from '../../auth/challenges/engine.js';
import type { Flow } from '../../auth/challenges/flow.js';
import { hasTriesLeft } from '../../auth/challenges/locked-challenge.js';
import { deleteChallenge, findChallenge, requireChallenge } from '../../auth/challenges/queries.js';
import { answerableFactors, loadFactorStatus, promptOf } from '../../auth/factors/factor-status.js';
import { requireActive } from '../../auth/sign-in/tenant-rules.js';
import { recordEvent } from '../../core/audit/record.js';
import { withMemberLock } from '../../core/members/queries.js';
import type { Tenant } from '../../core/tenants/tenant.js';
import type { MemberRow } from '../../platform/db/schema.js';
import { ApiError, invalidField } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';
import { hashToken } from '../../platform/vault/tokens.js';

/**
 * Checks a member's factor for a back end that has its own screens. With a code it judges it; without, it sends one, or asks
 * for an approval and then looks whether that has come. It is a challenge like any other, whose id stays on the server.
 */
export async function checkFactorFor(
  services: Services,
  tenant: Tenant,
  member: MemberRow,
  method: string,
  request: MethodRequest,
): Promise<Step> {
  requireActive(member);

  const factorStatus = await loadFactorStatus(services, tenant, member);
  const entry = answerableFactors(factorStatus).find(({ factor }) => factor.id === method);

  if (!entry) {
    throw new ApiError('not_found', 'This member has no such factor, or it is switched off.');
  }

  if (entry.factor.prompt === 'browser') {
    throw new ApiError('factor_unavailable', 'This factor works only in a browser, through a step-up.');
  }

  if (request.input.code === undefined && !entry.factor.prepare) {
    throw invalidField('code', 'is required, since this factor sends none');
  }

  const challengeId = services.vault.hash('factor check', member.id, method);
  const id = hashToken(challengeId);

  const challenge = await withMemberLock(services, member, async (locked) => {
    const earlier = await findChallenge(locked, id);

    if (earlier && hasTriesLeft(earlier) && (earlier.wrongTries === 0 || entry.factor.prompt === 'code')) {
      return earlier;
    }

    await deleteChallenge(locked.db, id);
    await openChallenge(
      locked,
      tenant,
      { type: 'MFA', methods: [promptOf(factorStatus, entry)], challengeId },
      { purpose: 'factor-check', email: member.email, memberId: member.id, proofs: [] },
    );

    return requireChallenge(locked, id);
  });

  const isAnswer =
    entry.factor.prompt === 'code' ? request.input.code !== undefined : challenge.progress.prepared !== undefined;

  const step = isAnswer
    ? await answerChallenge(services, challengeId, challenge, method, request)
    : await sendForChallenge(services, challengeId, challenge, method, request);

  return step.status === 'COMPLETED' ? step : { ...step, challengeId: '' };
}

export const factorCheckFlow: Flow = {
  purpose: 'factor-check',
  failureEvent: 'verification-failed',

  // Only the server knows the id of its challenge, and it authorises each send afresh.
  isRenewedBySending: () => true,

  async advance(services, { tenant, progress }) {
    await recordEvent(services, tenant.id, 'factor-checked', {
      memberId: progress.memberId,
      metadata: { method: progress.proofs[0]?.method },
    });

    return { status: 'COMPLETED' };
  },
};
