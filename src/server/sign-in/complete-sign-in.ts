import type { Step } from '../../contract/sign-in.js';
import type { FlowState } from '../challenges/challenge.js';
import { SECOND } from '../clock.js';
import { newId } from '../db/ids.js';
import type { MemberRow, SessionRow } from '../db/schema.js';
import { describeMember } from '../members/describe-member.js';
import { updateMember } from '../members/queries.js';
import { hashToken, randomToken } from '../secrets/tokens.js';
import type { Services } from '../services.js';
import { signAccessToken } from '../sessions/access-token.js';
import { renewedExpiry } from '../sessions/lifetime.js';
import { newNonce } from '../sessions/refresh.js';
import { requireActive } from './tenant-rules.js';

/**
 * The one function that issues sessions. Every way of signing in ends here, so a rule about who gets in holds for all of
 * them. Call it under the address's lock.
 */
export async function completeSignIn(services: Services, state: FlowState, row: MemberRow): Promise<Step> {
  requireActive(row);

  const { db, clock } = services;
  const { tenant, progress, device } = state;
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
    amr: JSON.stringify(progress.amr),
    acr: '1fa',
    authTime: now,
    userAgent: device.userAgent,
    lastIp: device.ip,
    createdAt: now,
    lastSeenAt: now,
    expiresAt: renewal ? renewedExpiry(now, now) : now + tenant.settings.accessTokenTtl * SECOND,
    revokedAt: null,
  };

  await db.insertInto('sessions').values(session).execute();

  const member = await describeMember(services, tenant, await updateMember(db, row, { lastLoginAt: now }));

  return { status: 'COMPLETED', ...(await signAccessToken(services, tenant, member, session)), ...renewal, member };
}
