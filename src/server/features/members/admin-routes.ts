import { z } from 'zod';
import { memberChanges, newMember } from '../../../contract/schemas/administration.js';
import { done, DONE } from '../../../contract/schemas/fields.js';
import { member, session } from '../../../contract/schemas/member.js';
import { administerMember } from '../../auth/authority/administer-member.js';
import { requireFreshIfOwnAccount } from '../../auth/authority/own-account.js';
import { permitted } from '../../auth/guards/guards.js';
import { deleteMember } from '../../core/members/delete-member.js';
import { describeMember } from '../../core/members/describe-member.js';
import { normaliseEmail } from '../../core/members/email-address.js';
import { requireMember } from '../../core/members/queries.js';
import { listSessions } from '../../core/sessions/describe-session.js';
import { defineRoute } from '../../platform/http/route.js';
import { changeMember, requireNewPassword, signOutEverywhere } from './administer.js';
import { createMemberAs } from './create-member.js';
import { moveMember } from './move-member.js';

/** They come after the routes under `/users/me`, which `:id` would match too. */
export const memberAdminRoutes = [
  defineRoute({
    method: 'post',
    path: '/users',
    summary: "Create a member, on the caller's word that the address is theirs",
    guard: permitted('ailita.members', 'create'),
    body: newMember,
    reply: member,
    handle: ({ services, caller, body }) => createMemberAs(services, caller, body),
  }),

  defineRoute({
    method: 'patch',
    path: '/users/:id',
    summary: "Change a member's profile, metadata or address, or suspend or restore them",
    guard: permitted('ailita.members', 'update'),
    body: memberChanges,
    reply: member,

    async handle({ services, caller, id, body: { email: typed, allowRestore, ...changes } }) {
      const { tenant } = caller;
      const email = typed === undefined ? undefined : normaliseEmail(typed);

      const row = await administerMember(
        services,
        caller,
        id,
        async (locked, found, authority) => {
          const changed = await changeMember(locked, found, changes);

          return email ? moveMember(locked, { tenant, authority }, changed, { email, allowRestore }) : changed;
        },
        email,
      );

      return describeMember(services, tenant, row);
    },
  }),

  defineRoute({
    method: 'delete',
    path: '/users/:id',
    summary: 'Delete a member',
    guard: permitted('ailita.members', 'delete'),
    reply: done,

    handle: ({ services, caller, id }) =>
      administerMember(services, caller, id, async (locked, found) => {
        await requireFreshIfOwnAccount(locked, caller, found);
        await deleteMember(locked, found);

        return DONE;
      }),
  }),

  defineRoute({
    method: 'get',
    path: '/users/:id/sessions',
    summary: "A member's devices",
    guard: permitted('ailita.members', 'read'),
    reply: z.array(session),
    handle: async ({ services, caller, id }) =>
      listSessions(services, await requireMember(services.db, caller.tenant.id, id)),
  }),

  defineRoute({
    method: 'delete',
    path: '/users/:id/sessions',
    summary: 'Sign a member out everywhere',
    guard: permitted('ailita.members', 'update'),
    reply: done,
    handle: ({ services, caller, id }) => administerMember(services, caller, id, signOutEverywhere).then(() => DONE),
  }),

  defineRoute({
    method: 'post',
    path: '/users/:id/require-password',
    summary: 'Sign a member out, and have them choose a new password at their next sign-in',
    guard: permitted('ailita.members', 'update'),
    reply: member,
    handle: async ({ services, caller, id }) =>
      describeMember(services, caller.tenant, await administerMember(services, caller, id, requireNewPassword)),
  }),
];
