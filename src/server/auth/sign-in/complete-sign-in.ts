import type { CompletedStep, Step } from '../../../contract/sign-in.js';
import { recordEvent } from '../../core/audit/record.js';
import { trustBrowser } from '../../core/credentials/trusted-browsers.js';
import { rememberLanguage } from '../../core/email/recipient.js';
import { describeMember } from '../../core/members/describe-member.js';
import { updateMember } from '../../core/members/queries.js';
import { signAccessToken } from '../../core/sessions/access-token.js';
import { renewedExpiry } from '../../core/sessions/lifetime.js';
import { insertSession } from '../../core/sessions/queries.js';
import { newNonce } from '../../core/sessions/refresh.js';
import { allowsPasswords } from '../../core/tenants/tenant.js';
import { SECOND } from '../../platform/clock.js';
import { newId } from '../../platform/db/ids.js';
import type { MemberRow, SessionRow } from '../../platform/db/schema.js';
import type { Services } from '../../platform/services.js';
import { hashToken, randomToken } from '../../platform/vault/tokens.js';
import { openChallenge, PROVE_INBOX } from '../challenges/engine.js';
import type { FlowState } from '../challenges/flow.js';
import { askForEnrolment, askForNewPassword, askForSecondFactor, owesSecondFactor } from '../challenges/second-step.js';
import { claimsOf } from '../challenges/verifications.js';
import {
  enrollableFactors,
  loadFactorStatus,
  meetsPolicy,
  setupPromptOf,
  type FactorStatus,
} from '../factors/factor-status.js';
import type { SignInProgress } from './progress.js';
import { requireActive } from './tenant-rules.js';
import { markEmailVerified } from './unverified-email.js';
import { isPromptWaived } from './waivers.js';

/**
 * The one function that issues sessions. Every way of signing in ends here, and comes back after each further step that
 * the second-factor policy asks for. Call it under the email's lock.
 */
export async function completeSignIn(
  services: Services,
  reached: FlowState<SignInProgress>,
  found: MemberRow,
): Promise<Step> {
  requireActive(found);

  const row = await markEmailVerified(services, reached.progress, found);
  const factorStatus = await loadFactorStatus(services, reached.tenant, row);
  const progress: SignInProgress = {
    ...reached.progress,
    purpose: 'sign-in',
    memberId: row.id,
    passwordHash: undefined,
  };
  const state = { ...reached, progress };

  // An imported email that its source never verified. A factor counts only after it is proven, since it may then go.
  if (row.emailVerifiedAt === null) {
    const proofs = progress.proofs.filter(({ kind }) => kind === 'password');

    return openChallenge(services, reached.tenant, PROVE_INBOX, { ...progress, proofs });
  }

  // A waiver never leads to an enrolment: adding a factor needs the one that the member has.
  if (
    owesSecondFactor(factorStatus, progress) &&
    !(meetsPolicy(factorStatus) && (await isPromptWaived(services, factorStatus, state)))
  ) {
    return askForSecondFactor(services, factorStatus, progress);
  }

  if (row.mustChangePassword && allowsPasswords(state.tenant)) {
    return askForNewPassword(services, state);
  }

  if (!meetsPolicy(factorStatus)) {
    return askForEnrolment(services, factorStatus, state);
  }

  return {
    ...(await issueSession(services, state, row)),
    ...(progress.wantsTrust &&
      (await trustBrowser(services, state.tenant, row, { ...state.device, dpopJkt: progress.dpopJkt }))),
    offer: offerFor(factorStatus),
  };
}

async function issueSession(
  services: Services,
  { tenant, progress, device }: FlowState<SignInProgress>,
  row: MemberRow,
): Promise<CompletedStep> {
  const { db, clock } = services;
  const now = clock.now();

  // A refresh token that is bound to no key would work for anyone who copied it, so there is none.
  const renewal = progress.dpopJkt ? { refreshToken: randomToken('ail_rt_'), dpopNonce: newNonce() } : undefined;

  const session: SessionRow = {
    id: newId(),
    tenantId: tenant.id,
    memberId: row.id,
    refreshTokenHash: renewal ? hashToken(renewal.refreshToken) : null,
    dpopJkt: progress.dpopJkt ?? null,
    dpopNonce: renewal?.dpopNonce ?? null,
    ...claimsOf(progress.proofs, now),
    verifications: JSON.stringify(progress.proofs),
    userAgent: device.userAgent,
    lastIp: device.ip,
    createdAt: now,
    lastSeenAt: now,
    expiresAt: renewal ? renewedExpiry(now, now) : now + tenant.settings.accessTokenTtl * SECOND,
    revokedAt: null,
  };

  await insertSession(db, session);
  await rememberLanguage(services, row);
  await recordEvent(services, tenant.id, 'sign-in', {
    memberId: row.id,
    metadata: { sessionId: session.id, amr: JSON.parse(session.amr), acr: session.acr },
    notify: progress.notify,
  });

  const member = await describeMember(services, tenant, await updateMember(db, row, { lastLoginAt: now }));

  return { status: 'COMPLETED', ...(await signAccessToken(services, tenant, member, session)), ...renewal, member };
}

function offerFor(factorStatus: FactorStatus): CompletedStep['offer'] {
  const entry = enrollableFactors(factorStatus).find(
    ({ factor, context }) => factor.offerAfterSignIn && context.enrolments.length === 0,
  );

  return entry && factorStatus.row.factorOfferedAt === null ? setupPromptOf(factorStatus, entry) : undefined;
}
