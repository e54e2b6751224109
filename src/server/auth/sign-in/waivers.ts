import { isStillTrusted } from '../../core/credentials/trusted-browsers.js';
import { describeMember } from '../../core/members/describe-member.js';
import { findMemberById } from '../../core/members/queries.js';
import { SECOND } from '../../platform/clock.js';
import { isInRanges } from '../../platform/network/ip-address.js';
import type { Services } from '../../platform/services.js';
import type { FlowState } from '../challenges/flow.js';
import { answerableFactors, type FactorStatus } from '../factors/factor-status.js';
import type { SignInProgress } from './progress.js';

const HOOK_TIMEOUT = 3 * SECOND;

/**
 * Whether this sign-in is spared the prompt for its second factor. A waiver proves nothing, so it leaves no trace among
 * the session's verifications. It stands in only for a factor that could have been asked for.
 */
export async function isPromptWaived(
  services: Services,
  factorStatus: FactorStatus,
  { tenant, progress, device }: FlowState<SignInProgress>,
): Promise<boolean> {
  const hasUsablePrimary = answerableFactors(factorStatus).some(({ factor }) => factor.kind === 'primary');
  const isSpared = progress.isWaived === true || (await isStillTrusted(services, tenant, progress.trustedBrowserId));

  return hasUsablePrimary && (isSpared || isInRanges(device.ip, tenant.settings.mfaSkipRanges));
}

/** Asks the operator's hook, once the first factor is proven. Anything but a timely `true` means no. */
export async function consultWaiverHook(
  services: Services,
  { tenant, progress, device }: FlowState<SignInProgress>,
): Promise<Partial<SignInProgress>> {
  const { db, hooks, logger } = services;
  const row = hooks.waiveSecondFactor && (await findMemberById(db, tenant.id, progress.memberId ?? ''));

  if (!row || row.factorMethods === '[]') {
    return {};
  }

  const member = await describeMember(services, tenant, row);
  const signIn = {
    tenant: { id: tenant.id, slug: tenant.slug },
    member,
    ...device,
    amr: progress.proofs.map(({ method }) => method),
  };
  const timeout = new Promise((resolve) => setTimeout(resolve, HOOK_TIMEOUT).unref());

  try {
    return { isWaived: (await Promise.race([hooks.waiveSecondFactor?.(signIn), timeout])) === true };
  } catch (error) {
    logger.error({ err: error }, 'the waiveSecondFactor hook failed');

    return {};
  }
}
