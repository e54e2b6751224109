import type { InvalidGrantReason } from '../../../contract/errors.js';
import type { TokenReply } from '../../../contract/sign-in.js';
import type { SessionRow } from '../../platform/db/schema.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';
import { randomToken } from '../../platform/vault/tokens.js';
import { describeMember } from '../members/describe-member.js';
import { findMemberById } from '../members/queries.js';
import type { Tenant } from '../tenants/tenant.js';
import { signAccessToken } from './access-token.js';
import type { DpopProof } from './dpop-proof.js';
import { renewedExpiry } from './lifetime.js';
import { findSessionByRefreshHash, swapNonce } from './queries.js';

const REASONS: Record<InvalidGrantReason, string> = {
  expired: 'This session has expired. Sign in again.',
  revoked: 'This session was ended. Sign in again.',
  not_found: 'This refresh token is unknown, or belongs to another key. Sign in again.',
};

export interface BoundSession {
  tenant: Tenant;
  session: SessionRow;
  proof: DpopProof;
}

export function newNonce(): string {
  return randomToken('', 16);
}

/** The session of a refresh token, for the holder of its key. Whoever has only copied the cookie learns nothing. */
export async function findBoundSession(
  { db, tenants }: Services,
  refreshTokenHash: string,
  proof: DpopProof,
): Promise<BoundSession | undefined> {
  const session = await findSessionByRefreshHash(db, refreshTokenHash);

  if (session?.dpopJkt !== proof.jkt) {
    return undefined;
  }

  return { tenant: await tenants.require(db, session.tenantId), session, proof };
}

/** Spends the proof's nonce, renews the session and signs an access token. The refresh token stays the same. */
export async function refreshSession(
  services: Services,
  { tenant, session, proof }: BoundSession,
  ip: string,
): Promise<{ reply: TokenReply; nonce: string }> {
  const { db, clock } = services;
  const now = clock.now();
  const row = await findMemberById(db, tenant.id, session.memberId);

  if (session.revokedAt !== null || row?.status !== 'ACTIVE') {
    throw invalidGrant('revoked');
  }

  if (session.expiresAt <= now) {
    throw invalidGrant('expired');
  }

  const { nonce } = proof;

  if (nonce !== session.dpopNonce) {
    throw staleNonce(session);
  }

  const renewal = {
    dpopNonce: newNonce(),
    lastIp: ip,
    lastSeenAt: now,
    expiresAt: renewedExpiry(session.createdAt, now),
  };

  if (!(await services.groupCommit.run((shared) => swapNonce(shared, session.id, nonce, renewal)))) {
    throw staleNonce((await findSessionByRefreshHash(db, session.refreshTokenHash ?? '')) ?? session);
  }

  const member = await describeMember(services, tenant, row);
  const { accessToken, expiresIn } = await signAccessToken(services, tenant, member, { ...session, ...renewal });

  return {
    reply: { access_token: accessToken, token_type: 'Bearer', expires_in: expiresIn, member },
    nonce: renewal.dpopNonce,
  };
}

export function invalidGrant(reason: InvalidGrantReason): ApiError {
  return new ApiError('invalid_grant', REASONS[reason], { reason });
}

export function staleNonce({ dpopNonce }: Pick<SessionRow, 'dpopNonce'>): ApiError {
  const message = 'Sign a new proof with the nonce from the DPoP-Nonce header.';

  return new ApiError('use_dpop_nonce', message, {}, { 'DPoP-Nonce': dpopNonce ?? '' });
}
