import type { ChallengeStep } from '../../../contract/sign-in.js';
import type { Tenant } from '../../core/tenants/tenant.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';
import { hashToken } from '../../platform/vault/tokens.js';
import type { MethodRequest } from '../challenges/challenge.js';
import { openChallenge, sendForChallenge } from '../challenges/engine.js';
import { requireChallenge } from '../challenges/queries.js';
import { methodInfoOf, signInFactors } from '../factors/tenant-factors.js';
import type { SignInProgress } from './progress.js';

/** Opens a challenge that any member can answer with this factor. For a page, it comes with the factor's options. */
export async function beginFactorSignIn(
  services: Services,
  tenant: Tenant,
  method: string,
  { dpopJkt, webhookNotification: notify }: { dpopJkt?: string; webhookNotification?: boolean },
  request: MethodRequest,
): Promise<ChallengeStep> {
  const factor = signInFactors(services.factors, tenant).find(({ id }) => id === method);

  if (!factor) {
    throw new ApiError('method_disabled', 'Signing in this way is switched off here.');
  }

  const progress: SignInProgress = { purpose: 'sign-in', email: '', proofs: [], dpopJkt, notify };
  const step = await openChallenge(
    services,
    tenant,
    { type: 'MFA', methods: [methodInfoOf(tenant, factor)] },
    progress,
  );

  if (!request.origin) {
    return step;
  }

  return sendForChallenge(
    services,
    step.challengeId,
    await requireChallenge(services, hashToken(step.challengeId)),
    method,
    request,
  );
}
