import { z } from 'zod';
import {
  accountData,
  changePasswordRequest,
  createdPersonalToken,
  emailChangeRequest,
  newPersonalToken,
  personalToken,
  trustedBrowser,
} from '../../../contract/schemas/account.js';
import { done, DONE } from '../../../contract/schemas/fields.js';
import { member } from '../../../contract/schemas/member.js';
import { challengeStep } from '../../../contract/schemas/sign-in.js';
import { withoutLockingAdminsOut } from '../../auth/authority/admin-lockout.js';
import { describeEnrolments } from '../../auth/factors/describe-factors.js';
import { loadFactorStatus } from '../../auth/factors/factor-status.js';
import { signedInMember } from '../../auth/guards/guards.js';
import { requireFreshVerification } from '../../auth/step-up/fresh-verification.js';
import type { ServerEvent } from '../../core/audit/events.js';
import { activityOf } from '../../core/audit/read.js';
import { recordEvent } from '../../core/audit/record.js';
import {
  createPersonalToken,
  deletePersonalTokens,
  listPersonalTokens,
} from '../../core/credentials/personal-tokens.js';
import { deleteTrustedBrowsers, listTrustedBrowsers } from '../../core/credentials/trusted-browsers.js';
import { deleteMember } from '../../core/members/delete-member.js';
import { describeMember } from '../../core/members/describe-member.js';
import { withMemberLock } from '../../core/members/queries.js';
import { requireLiveSession, type SignedIn } from '../../core/sessions/authenticate.js';
import { listSessions } from '../../core/sessions/describe-session.js';
import { toIsoDate } from '../../platform/clock.js';
import { isId } from '../../platform/db/ids.js';
import type { MemberRow } from '../../platform/db/schema.js';
import { ApiError } from '../../platform/http/api-error.js';
import { defineRoute } from '../../platform/http/route.js';
import type { Services } from '../../platform/services.js';
import { beginEmailChange } from './change-email.js';
import { changePassword } from './change-password.js';

/** Does something that needs a fresh verification, under the member's lock. */
function whileFresh<Result>(
  services: Services,
  caller: SignedIn,
  work: (locked: Services, row: MemberRow) => Promise<Result>,
) {
  return withMemberLock(services, caller.member, async (locked, row) => {
    await requireLiveSession(locked, caller.tenant, { memberId: row.id, sessionId: caller.session.id });
    requireFreshVerification(locked, caller, await loadFactorStatus(locked, caller.tenant, row));

    return work(locked, row);
  });
}

type Deletion = (services: Services, member: MemberRow, id: string) => Promise<number>;

/** Deletes one thing of the member's own, and records that. */
function deleteOwn(services: Services, { member }: SignedIn, id: string, deletion: Deletion, event: ServerEvent) {
  return withMemberLock(services, member, async (locked) => {
    if (!isId(id) || (await deletion(locked, member, id)) === 0) {
      throw new ApiError('not_found', 'You have nothing with that id.', { reason: 'unknown_id' });
    }

    await recordEvent(locked, member.tenantId, event, { memberId: member.id, metadata: { id } });

    return DONE;
  });
}

export const accountRoutes = [
  defineRoute({
    method: 'post',
    path: '/users/me/password',
    summary: 'Set or change the password',
    guard: signedInMember,
    rateClass: 'signIn',
    body: changePasswordRequest,
    reply: member,
    handle: async ({ services, caller, body }) =>
      describeMember(services, caller.tenant, await changePassword(services, caller, body)),
  }),

  defineRoute({
    method: 'post',
    path: '/users/me/email-change',
    summary: 'Begin changing the address, with a code to the new one',
    guard: signedInMember,
    body: emailChangeRequest,
    reply: challengeStep,
    handle: ({ services, caller, body }) => beginEmailChange(services, caller, body.newEmail),
  }),

  defineRoute({
    method: 'get',
    path: '/users/me/trusted-browsers',
    summary: 'The browsers that are spared the second factor at sign-in',
    guard: signedInMember,
    reply: z.array(trustedBrowser),
    handle: ({ services, caller }) => listTrustedBrowsers(services, caller.tenant, caller.member),
  }),

  defineRoute({
    method: 'delete',
    path: '/users/me/trusted-browsers/:id',
    summary: 'Stop trusting a browser',
    guard: signedInMember,
    reply: done,

    handle: ({ services, caller, id }) => deleteOwn(services, caller, id, deleteTrustedBrowsers, 'browser-untrusted'),
  }),

  defineRoute({
    method: 'get',
    path: '/users/me/tokens',
    summary: "The member's personal tokens",
    guard: signedInMember,
    reply: z.array(personalToken),
    handle: ({ services, caller }) => listPersonalTokens(services.db, caller.member),
  }),

  defineRoute({
    method: 'post',
    path: '/users/me/tokens',
    summary: 'Make a personal token, and show it this once',
    guard: signedInMember,
    body: newPersonalToken,
    reply: createdPersonalToken,
    handle: ({ services, caller, body }) =>
      whileFresh(services, caller, (locked, row) => createPersonalToken(locked, row, body.name)),
  }),

  defineRoute({
    method: 'delete',
    path: '/users/me/tokens/:id',
    summary: 'Revoke a personal token',
    guard: signedInMember,
    reply: done,

    handle: ({ services, caller, id }) =>
      deleteOwn(services, caller, id, deletePersonalTokens, 'personal-token-revoked'),
  }),

  defineRoute({
    method: 'get',
    path: '/users/me/export',
    summary: "The member's data and recent activity, without secrets",
    guard: signedInMember,
    reply: accountData,

    handle: async ({ services, caller }) => ({
      exportedAt: toIsoDate(services.clock.now()),
      member: await describeMember(services, caller.tenant, caller.member),
      sessions: await listSessions(services, caller.member, caller.session.id),
      factors: describeEnrolments(await loadFactorStatus(services, caller.tenant, caller.member)),
      trustedBrowsers: await listTrustedBrowsers(services, caller.tenant, caller.member),
      personalTokens: await listPersonalTokens(services.db, caller.member),
      activity: await activityOf(services.db, caller.member),
    }),
  }),

  defineRoute({
    method: 'delete',
    path: '/users/me',
    summary: "Delete the member's account",
    guard: signedInMember,
    reply: done,

    async handle({ services, caller }) {
      await whileFresh(services, caller, (locked, row) =>
        withoutLockingAdminsOut(locked, caller.tenant, () => deleteMember(locked, row)),
      );

      return DONE;
    },
  }),
];
