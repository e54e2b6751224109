import {
  acceptanceRequest,
  invitation,
  invitationReport,
  invitationSecret,
  newInvitations,
} from '../../../contract/schemas/administration.js';
import { done, DONE } from '../../../contract/schemas/fields.js';
import { step } from '../../../contract/schemas/sign-in.js';
import { administerMember } from '../../auth/authority/administer-member.js';
import { inboxVerification } from '../../auth/challenges/methods/inbox.js';
import { passwordVerification } from '../../auth/challenges/methods/passwords.js';
import { permitted, visitor } from '../../auth/guards/guards.js';
import { createAccount, pendingAccount } from '../../auth/sign-in/begin-flow.js';
import { completeSignIn } from '../../auth/sign-in/complete-sign-in.js';
import type { SignUpProgress } from '../../auth/sign-in/progress.js';
import { deleteMember } from '../../core/members/delete-member.js';
import { requireInvitation } from '../../core/members/invitations.js';
import { toIsoDate } from '../../platform/clock.js';
import { emailLock, inTransaction } from '../../platform/db/transaction.js';
import { deviceOf } from '../../platform/http/context.js';
import { defineRoute } from '../../platform/http/route.js';
import { hashToken } from '../../platform/vault/tokens.js';
import { inviteAll, requireInvited, sendInvitation } from './invite.js';

export const invitationRoutes = [
  defineRoute({
    method: 'post',
    path: '/invitations',
    summary: 'Invite people by mail, with a role',
    guard: permitted('ailita.members', 'create'),
    body: newInvitations,
    reply: invitationReport,
    handle: ({ services, caller, body }) => inviteAll(services, caller, body),
  }),

  defineRoute({
    method: 'post',
    path: '/users/:id/invitation',
    summary: 'Mail an invited member a new link, which replaces the last',
    guard: permitted('ailita.members', 'create'),
    reply: invitation,
    handle: ({ services, caller, id }) =>
      administerMember(services, caller, id, (locked, member) => sendInvitation(locked, caller.tenant, member)),
  }),

  defineRoute({
    method: 'delete',
    path: '/users/:id/invitation',
    summary: 'Withdraw an invitation',
    guard: permitted('ailita.members', 'create'),
    reply: done,

    handle: ({ services, caller, id }) =>
      administerMember(services, caller, id, async (locked, member) => {
        requireInvited(member);
        await deleteMember(locked, member);

        return DONE;
      }),
  }),

  defineRoute({
    method: 'post',
    path: '/auth/invitation',
    summary: 'Whom an invitation is for. Looking spends nothing',
    guard: visitor,
    rateClass: 'signIn',
    body: invitationSecret,
    reply: invitation,

    async handle({ services, caller: tenant, body }) {
      const { email, expiresAt } = await requireInvitation(services, tenant.id, hashToken(body.token));

      return { email, expiresAt: toIsoDate(expiresAt) };
    },
  }),

  defineRoute({
    method: 'post',
    path: '/auth/accept-invitation',
    summary: 'Create the account that an invitation is for, and sign in',
    guard: visitor,
    rateClass: 'signIn',
    body: acceptanceRequest,
    reply: step,

    async handle({ services, context, caller: tenant, body }) {
      const hash = hashToken(body.token);
      const { email } = await requireInvitation(services, tenant.id, hash);
      const account = await pendingAccount(services, tenant, { ...body, email });

      // The link came by email, and so proves the inbox as a code would.
      const proofs = [...(account.passwordHash ? [passwordVerification(services)] : []), inboxVerification(services)];
      const progress: SignUpProgress = { ...account, purpose: 'signup', proofs };
      const state = { tenant, progress, device: deviceOf(context) };

      return inTransaction(services, emailLock(tenant.id, email), async (locked) => {
        // A request that raced this one may have spent it during the hashing.
        await requireInvitation(locked, tenant.id, hash);

        return completeSignIn(locked, state, await createAccount(locked, state));
      });
    },
  }),
];
