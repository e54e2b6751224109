import { SECOND } from '../../platform/clock.js';
import type { MemberRow } from '../../platform/db/schema.js';
import type { Services } from '../../platform/services.js';
import { findSufficient, verificationsOf } from '../challenges/verifications.js';
import { loadFactorStatus } from '../factors/factor-status.js';
import { FRESH_FOR, requireFreshVerification, stepUpRequired } from '../step-up/fresh-verification.js';
import type { Administrator } from './authority.js';

// A route of administration must be no way around the rules that guard the caller's own account.

/** For what would need a fresh verification under `/users/me`. */
export async function requireFreshIfOwnAccount(
  services: Services,
  { tenant, member, session }: Administrator,
  target: MemberRow,
): Promise<void> {
  if (session && member?.id === target.id) {
    requireFreshVerification(services, { session }, await loadFactorStatus(services, tenant, target));
  }
}

/** For what hands over the caller's own second factor, or the power to remove it. A waived prompt has not shown that factor. */
export async function requireUnwaivedSession(
  services: Services,
  { tenant, member, session }: Administrator,
): Promise<void> {
  const factorStatus = member && (await loadFactorStatus(services, tenant, member));

  if (
    session &&
    factorStatus?.hasFactor &&
    !findSufficient(verificationsOf(session), factorStatus, { acr: 'any', since: 0 })
  ) {
    const message = 'This needs your second factor, which this session has not shown. POST /auth/step-up asks for it.';

    throw stepUpRequired(message, {}, FRESH_FOR / SECOND);
  }
}
