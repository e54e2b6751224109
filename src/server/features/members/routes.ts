import { member, memberPage, memberQuery, profileChanges } from '../../../contract/schemas/member.js';
import { permitted, signedInMember, signedInOrElevated } from '../../auth/guards/guards.js';
import { describeMember, toMember } from '../../core/members/describe-member.js';
import { requireMember, updateProfile, withMemberLock } from '../../core/members/queries.js';
import { defineRoute } from '../../platform/http/route.js';
import { listMembers } from './list-members.js';

export const memberRoutes = [
  defineRoute({
    method: 'get',
    path: '/users/me',
    summary: 'The signed-in member',
    guard: signedInOrElevated,
    reply: member,
    handle: ({ services, caller }) => toMember(services, caller.tenant, caller.member, caller.roles),
  }),

  defineRoute({
    method: 'patch',
    path: '/users/me',
    summary: "Change the signed-in member's name or phone",
    guard: signedInMember,
    body: profileChanges,
    reply: member,

    async handle({ services, caller, body }) {
      const updated = await withMemberLock(services, caller.member, (locked, row) => updateProfile(locked, row, body));

      return describeMember(services, caller.tenant, updated);
    },
  }),

  defineRoute({
    method: 'get',
    path: '/users',
    summary: "Find the tenant's members",
    guard: permitted('ailita.members', 'read'),
    query: memberQuery,
    reply: memberPage,
    handle: ({ services, caller, query }) => listMembers(services, caller.tenant, query),
  }),

  defineRoute({
    method: 'get',
    path: '/users/:id',
    summary: 'One member of the tenant',
    guard: permitted('ailita.members', 'read'),
    reply: member,

    handle: async ({ services, caller, id }) =>
      describeMember(services, caller.tenant, await requireMember(services.db, caller.tenant.id, id)),
  }),
];
