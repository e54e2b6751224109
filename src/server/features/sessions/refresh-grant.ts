import { readDpopProof } from '../../core/sessions/dpop-proof.js';
import { findBoundSession, invalidGrant, refreshSession, type BoundSession } from '../../core/sessions/refresh.js';
import type { TokenGrant } from '../../core/sessions/token-grant.js';
import { enterTenant } from '../../core/tenants/enter-tenant.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { HttpContext } from '../../platform/http/context.js';
import type { Services } from '../../platform/services.js';
import { hashToken } from '../../platform/vault/tokens.js';

/** Admits the holder of a session's key. */
export async function admitKeyHolder(
  services: Services,
  context: HttpContext,
  refreshTokenHash: string,
): Promise<BoundSession> {
  const proof = await readDpopProof(context.req.header('dpop'), services.config.url + context.req.path);
  const bound = await findBoundSession(services, refreshTokenHash, proof);

  if (!bound) {
    throw invalidGrant('not_found');
  }

  enterTenant(services, context, bound.tenant);

  return bound;
}

export const refreshGrant: TokenGrant = async (services, context, { refresh_token: refreshToken }) => {
  if (!refreshToken) {
    throw new ApiError('invalid_request', 'refresh_token is required.');
  }

  const bound = await admitKeyHolder(services, context, hashToken(refreshToken));
  const { reply, nonce } = await refreshSession(services, bound, context.get('ip'));

  context.env.outgoing.setHeader('DPoP-Nonce', nonce);

  return reply;
};
