import { z } from 'zod';
import { done, DONE } from '../../../contract/schemas/fields.js';
import { session } from '../../../contract/schemas/member.js';
import { logoutRequest, tokenReply, tokenRequest } from '../../../contract/schemas/sign-in.js';
import { signedInMember } from '../../auth/guards/guards.js';
import { recordEvent } from '../../core/audit/record.js';
import { exchangePersonalToken } from '../../core/credentials/personal-tokens.js';
import { authenticate } from '../../core/sessions/authenticate.js';
import { listSessions } from '../../core/sessions/describe-session.js';
import { readDpopProof } from '../../core/sessions/dpop-proof.js';
import { revokeSessions } from '../../core/sessions/queries.js';
import { findBoundSession, invalidGrant, refreshSession, type BoundSession } from '../../core/sessions/refresh.js';
import { enterTenant } from '../../core/tenants/enter-tenant.js';
import { isId } from '../../platform/db/ids.js';
import type { SessionRow } from '../../platform/db/schema.js';
import { inTransaction } from '../../platform/db/transaction.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { HttpContext } from '../../platform/http/context.js';
import { FORM_TYPE } from '../../platform/http/read-body.js';
import { admittedByHandler, defineRoute } from '../../platform/http/route.js';
import type { Services } from '../../platform/services.js';
import { hashToken } from '../../platform/vault/tokens.js';

/** Admits the holder of a session's key. */
async function admitKeyHolder(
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

/** Ends sessions of the member whose session asks, and records that. Gives the number ended. */
function endSessions(
  services: Services,
  asking: SessionRow,
  which: { only?: string; except?: string },
  notify?: boolean,
): Promise<number> {
  const { tenantId, memberId } = asking;

  return inTransaction(services, `sessions ${memberId}`, async (locked) => {
    const count = await revokeSessions(locked, { id: memberId, tenantId }, which);
    const event = which.only === asking.id ? 'sign-out' : 'sessions-revoked';

    if (count > 0) {
      await recordEvent(locked, tenantId, event, { memberId, metadata: { sessionId: which.only, count }, notify });
    }

    return count;
  });
}

export const sessionRoutes = [
  defineRoute({
    method: 'post',
    path: '/auth/token',
    summary: 'Exchange a refresh token or a personal token for an access token',
    guard: admittedByHandler(['dpopProof'], []),
    bodyType: FORM_TYPE,
    body: tokenRequest,
    reply: tokenReply,

    async handle({ services, context, body }) {
      if (body.grant_type === 'personal_token') {
        return exchangePersonalToken(services, context, body.personal_token ?? '');
      }

      if (body.grant_type !== 'refresh_token') {
        throw new ApiError('unsupported_grant_type', 'grant_type must be refresh_token or personal_token.');
      }

      if (!body.refresh_token) {
        throw new ApiError('invalid_request', 'refresh_token is required.');
      }

      const bound = await admitKeyHolder(services, context, hashToken(body.refresh_token));
      const { reply, nonce } = await refreshSession(services, bound, context.get('ip'));

      context.env.outgoing.setHeader('DPoP-Nonce', nonce);

      return reply;
    },
  }),

  defineRoute({
    method: 'post',
    path: '/auth/logout',
    summary: 'End this session',
    guard: admittedByHandler(['accessToken'], ['dpopProof']),
    body: logoutRequest,
    reply: done,

    // The second way needs no nonce: a replay could only end the same session again.
    async handle({ services, context, body }) {
      const { session } = body.refreshTokenHash
        ? await admitKeyHolder(services, context, body.refreshTokenHash)
        : await authenticate(services, context);

      await endSessions(services, session, { only: session.id }, body.webhookNotification);

      return DONE;
    },
  }),

  defineRoute({
    method: 'get',
    path: '/users/me/sessions',
    summary: "The member's sessions, the last used first",
    guard: signedInMember,
    reply: z.array(session),

    handle: ({ services, caller }) => listSessions(services, caller.member, caller.session.id),
  }),

  defineRoute({
    method: 'delete',
    path: '/users/me/sessions',
    summary: "End all of the member's sessions but this one",
    guard: signedInMember,
    reply: done,

    async handle({ services, caller }) {
      await endSessions(services, caller.session, { except: caller.session.id });

      return DONE;
    },
  }),

  defineRoute({
    method: 'delete',
    path: '/users/me/sessions/:id',
    summary: "End one of the member's sessions",
    guard: signedInMember,
    reply: done,

    async handle({ services, caller, id }) {
      if (!isId(id) || (await endSessions(services, caller.session, { only: id })) === 0) {
        throw new ApiError('not_found', 'You have no such session.');
      }

      return DONE;
    },
  }),
];
