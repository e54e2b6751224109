import { recordEvent } from '../audit/record.js';
import type { CompletedStep, Step } from '../../contract/sign-in.js';
import { trustBrowser } from '../account/trusted-browsers.js';
import type { FlowState, Progress } from '../challenges/challenge.js';
import { openChallenge, PROVE_MAILBOX } from '../challenges/engine.js';
import { SECOND } from '../clock.js';
import { newId } from '../db/ids.js';
import type { MemberRow, SessionRow } from '../db/schema.js';
import { enrollableFactors, loadStanding, meetsPolicy, setupPromptOf, type Standing } from '../factors/standing.js';
import { rememberLanguage } from '../mail/recipient.js';
import { describeMember } from '../members/describe-member.js';
import { updateMember } from '../members/queries.js';
import { hashToken, randomToken } from '../secrets/tokens.js';
import type { Services } from '../services.js';
import { signAccessToken } from '../sessions/access-token.js';
import { renewedExpiry } from '../sessions/lifetime.js';
import { insertSession } from '../sessions/queries.js';
import { newNonce } from '../sessions/refresh.js';
import { claimsOf } from '../step-up/verifications.js';
import { allowsPasswords } from '../tenants/tenant.js';
import { askForEnrolment, askForNewPassword, askForSecondFactor, owesSecondFactor } from './second-step.js';
import { requireActive } from './tenant-rules.js';
import { settleAddress } from './unverified-address.js';
import { isPromptWaived } from './waivers.js';

/**
 * The one function that issues sessions. Every way of signing in ends here, and comes back after each further step that
 * the second-factor policy asks for. Call it under the address's lock.
 */
export async function completeSignIn(services: Services, reached: FlowState, found: MemberRow): Promise<Step> {
  requireActive(found);

  const row = await settleAddress(services, reached.progress, found);
  const standing = await loadStanding(services, reached.tenant, row);
  const progress: Progress = { ...reached.progress, purpose: 'sign-in', memberId: row.id, passwordHash: undefined };
  const state = { ...reached, progress };

  // An imported address that its source never verified. A factor counts only after it is proven, since it may then go.
  if (row.emailVerifiedAt === null) {
    const proofs = progress.proofs.filter(({ kind }) => kind === 'password');

    return openChallenge(services, reached.tenant, PROVE_MAILBOX, { ...progress, proofs });
  }

  // A waiver never leads to an enrolment: adding a factor needs the one that the member has.
  if (
    owesSecondFactor(standing, progress) &&
    !(meetsPolicy(standing) && (await isPromptWaived(services, standing, state)))
  ) {
    return askForSecondFactor(services, standing, progress);
  }

  if (row.mustChangePassword && allowsPasswords(state.tenant)) {
    return askForNewPassword(services, state);
  }

  if (!meetsPolicy(standing)) {
    return askForEnrolment(services, standing, state);
  }

  return {
    ...(await issueSession(services, state, row)),
    ...(progress.wantsTrust && (await trustBrowser(services, state, row))),
    offer: offerFor(standing),
  };
}

async function issueSession(
  services: Services,
  { tenant, progress, device }: FlowState,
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

function offerFor(standing: Standing): CompletedStep['offer'] {
  const entry = enrollableFactors(standing).find(
    ({ factor, context }) => factor.offerAfterSignIn && context.enrolments.length === 0,
  );

  return entry && standing.row.factorOfferedAt === null ? setupPromptOf(standing, entry) : undefined;
}
