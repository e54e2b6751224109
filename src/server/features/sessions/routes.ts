import { z } from 'zod';
import { done, DONE } from '../../../contract/schemas/fields.js';
import { session } from '../../../contract/schemas/member.js';
import { logoutRequest, tokenReply, tokenRequest } from '../../../contract/schemas/sign-in.js';
import { signedInMember } from '../../auth/guards/guards.js';
import { recordEvent } from '../../core/audit/record.js';
import { findMemberById } from '../../core/members/queries.js';
import { revoke, type RevocationScope } from '../../core/revocation/revoke.js';
import { authenticate } from '../../core/sessions/authenticate.js';
import { listSessions } from '../../core/sessions/describe-session.js';
import { isId } from '../../platform/db/ids.js';
import type { SessionRow } from '../../platform/db/schema.js';
import { inTransaction } from '../../platform/db/transaction.js';
import { ApiError } from '../../platform/http/api-error.js';
import { FORM_TYPE } from '../../platform/http/read-body.js';
import { admittedByHandler, defineRoute } from '../../platform/http/route.js';
import type { Services } from '../../platform/services.js';
import { admitKeyHolder } from './refresh-grant.js';

/** Ends sessions of the member whose session asks, and records that. Gives the number ended. */
function endSessions(
  services: Services,
  asking: SessionRow,
  which: RevocationScope,
  notify?: boolean,
): Promise<number> {
  const { tenantId, memberId } = asking;

  return inTransaction(services, `sessions ${memberId}`, async (locked) => {
    const member = await findMemberById(locked.db, tenantId, memberId);
    const { sessions: count = 0 } = member ? await revoke(locked, member, 'signed-out', which) : {};
    const event = which.onlySessionId === asking.id ? 'sign-out' : 'sessions-revoked';

    if (count > 0) {
      await recordEvent(locked, tenantId, event, {
        memberId,
        metadata: { sessionId: which.onlySessionId, count },
        notify,
      });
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
      const grant = services.tokenGrants.get(body.grant_type);

      if (!grant) {
        throw new ApiError(
          'unsupported_grant_type',
          `grant_type must be ${[...services.tokenGrants.keys()].join(' or ')}.`,
        );
      }

      return grant(services, context, body);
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

      await endSessions(services, session, { onlySessionId: session.id }, body.webhookNotification);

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
      await endSessions(services, caller.session, { exceptSessionId: caller.session.id });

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
      if (!isId(id) || (await endSessions(services, caller.session, { onlySessionId: id })) === 0) {
        throw new ApiError('not_found', 'You have no such session.', { reason: 'unknown_session' });
      }

      return DONE;
    },
  }),
];
