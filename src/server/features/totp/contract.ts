import type { ChangePasswordRequest } from '../../../contract/account.js';
import { answerableFactors, type FactorStatus } from '../../auth/factors/factor-status.js';
import { requireFactorCode } from '../../auth/step-up/check-code.js';
import { invalidField } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';

// The places where the API's contract names this factor.

export const TOTP = 'totp';

/** A change of password needs `totpCode` from a member who has an authenticator app. */
export async function requireTotpCode(
  services: Services,
  factorStatus: FactorStatus,
  { totpCode: code }: ChangePasswordRequest,
): Promise<void> {
  if (!answerableFactors(factorStatus).some(({ factor }) => factor.id === TOTP)) {
    return;
  }

  if (!code) {
    throw invalidField('totpCode', 'is required, since the account has an authenticator app');
  }

  await requireFactorCode(services, factorStatus, { method: TOTP, code, field: 'totpCode' });
}
