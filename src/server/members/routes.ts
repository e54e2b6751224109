import { member, memberPage, memberQuery, profileChanges } from '../../contract/schemas/member.js';
import { permitted, signedInMember } from '../access/guards.js';
import { addressLock, inTransaction } from '../db/transaction.js';
import { ApiError } from '../http/api-error.js';
import { defineRoute } from '../http/route.js';
import { describeMember } from './describe-member.js';
import { listMembers } from './list-members.js';
import { findMemberById, updateProfile } from './queries.js';

export const memberRoutes = [
  defineRoute({
    method: 'get',
    path: '/users/me',
    summary: 'The signed-in member',
    guard: signedInMember,
    reply: member,
    handle: ({ services, caller }) => describeMember(services, caller.tenant, caller.member),
  }),

  defineRoute({
    method: 'patch',
    path: '/users/me',
    summary: "Change the signed-in member's name or phone",
    guard: signedInMember,
    body: profileChanges,
    reply: member,

    async handle({ services, caller, body }) {
      const lock = addressLock(caller.tenant.id, caller.member.email);
      const updated = await inTransaction(services, lock, (locked) => updateProfile(locked, caller.member, body));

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
    handle: ({ services, caller, query }) => listMembers(services, caller, query),
  }),

  defineRoute({
    method: 'get',
    path: '/users/:id',
    summary: 'One member of the tenant',
    guard: permitted('ailita.members', 'read'),
    reply: member,

    async handle({ services, caller, id }) {
      const row = await findMemberById(services.db, caller.id, id);

      if (!row) {
        throw new ApiError('not_found', 'There is no such member.');
      }

      return describeMember(services, caller, row);
    },
  }),
];
