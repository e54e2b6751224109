import { settleTry } from '../../core/attempts/wrong-tries.js';
import { withMemberLock } from '../../core/members/queries.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';
import type { Verification } from '../challenges/challenge.js';
import { recordFailure } from '../challenges/failures.js';
import { checkFactor } from '../challenges/methods/factor-answer.js';
import { answerableFactors, type FactorStatus } from '../factors/factor-status.js';

export interface CodeCheck {
  /** The factor that the code should be from. A backup's will do too. */
  method: string;
  code: string;
  /** The request's field that holds the code. */
  field: string;
}

/** Judges a code that comes with a request instead of through a challenge. It is counted and spent just the same. */
export async function requireFactorCode(
  services: Services,
  factorStatus: FactorStatus,
  check: CodeCheck,
): Promise<Verification> {
  const { tenant, row } = factorStatus;
  const request = { input: { code: check.code }, origin: undefined };
  const candidates = answerableFactors(factorStatus).filter(
    ({ factor }) => factor.id === check.method || factor.kind === 'backup',
  );
  const outcomes = await Promise.all(candidates.map((entry) => checkFactor(services, factorStatus, entry, request)));
  const proof = outcomes.find((outcome) => outcome?.status === 'proven');

  const isRight = await withMemberLock(services, row, async (locked) => {
    const subject = { tenantId: tenant.id, email: row.email, kind: 'second-factor' } as const;
    const accepted = await settleTry(locked, subject, () => proof?.claim?.(locked));

    if (!accepted) {
      await recordFailure(
        locked,
        tenant.id,
        { purpose: 'factor-check', email: row.email, memberId: row.id },
        check.method,
        'wrong_answer',
      );
    }

    return accepted;
  });

  if (!isRight || !proof?.verification) {
    throw new ApiError('invalid_code', 'That code is wrong or has been used.', {
      fields: { [check.field]: 'is wrong' },
    });
  }

  return proof.verification;
}
