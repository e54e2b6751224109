import { z } from 'zod';
import { done, DONE } from '../../../contract/schemas/fields.js';
import { member, role } from '../../../contract/schemas/member.js';
import { levelChanges, matrix, newRole, roleAssignment } from '../../../contract/schemas/permissions.js';
import { changeAccess } from '../../auth/authority/change-access.js';
import { permitted, signedInMember } from '../../auth/guards/guards.js';
import { describeMember } from '../../core/members/describe-member.js';
import { requireMember } from '../../core/members/queries.js';
import { matrixOfMember, matrixOfRole } from '../../core/roles/matrix.js';
import { tenantRoles, toRole } from '../../core/roles/roles.js';
import { defineRoute } from '../../platform/http/route.js';
import { assignRole, createRole, deleteRole, requireRole, revokeRole, setLevels } from './change-roles.js';

export const roleRoutes = [
  defineRoute({
    method: 'get',
    path: '/users/me/permissions',
    summary: "The member's levels, from all their roles together",
    guard: signedInMember,
    reply: matrix,
    handle: ({ services, caller }) => matrixOfMember(services, caller.tenant.id, caller.member.id),
  }),

  defineRoute({
    method: 'get',
    path: '/users/:id/permissions',
    summary: "A member's levels, from all their roles together. One who is not active has none",
    guard: permitted('ailita.roles', 'read'),
    reply: matrix,

    async handle({ services, caller: { tenant }, id }) {
      const { status } = await requireMember(services.db, tenant.id, id);

      return status === 'ACTIVE' ? matrixOfMember(services, tenant.id, id) : {};
    },
  }),

  defineRoute({
    method: 'get',
    path: '/roles',
    summary: "The tenant's roles, highest authority first",
    guard: permitted('ailita.roles', 'read'),
    reply: z.array(role),
    handle: async ({ services, caller: { tenant } }) =>
      (await tenantRoles(services.db, tenant.id).execute()).map((row) => toRole(tenant, row)),
  }),

  defineRoute({
    method: 'post',
    path: '/roles',
    summary: 'Create a role',
    guard: permitted('ailita.roles', 'create'),
    body: newRole,
    reply: role,
    handle: ({ services, caller, body }) =>
      changeAccess(services, caller, async (locked, authority) =>
        toRole(caller.tenant, await createRole(locked, authority, caller.tenant.id, body)),
      ),
  }),

  defineRoute({
    method: 'delete',
    path: '/roles/:id',
    summary: 'Delete a custom role, with its grants and levels',
    guard: permitted('ailita.roles', 'delete'),
    reply: done,

    async handle({ services, caller, id }) {
      await changeAccess(services, caller, (locked, authority) => deleteRole(locked, authority, caller.tenant, id));
      services.tenants.forget();

      return DONE;
    },
  }),

  defineRoute({
    method: 'post',
    path: '/roles/assign',
    summary: 'Give a member a role, for good or until a time',
    guard: permitted('ailita.roles', 'update'),
    body: roleAssignment,
    reply: member,

    async handle({ services, caller, body }) {
      const row = await changeAccess(services, caller, (locked, authority) =>
        assignRole(locked, authority, caller.tenant.id, body),
      );

      return describeMember(services, caller.tenant, row);
    },
  }),

  defineRoute({
    method: 'delete',
    path: '/users/:userId/roles/:roleId',
    summary: 'Take a role from a member',
    guard: permitted('ailita.roles', 'update'),
    reply: member,

    async handle({ services, caller, param }) {
      const row = await changeAccess(services, caller, (locked, authority) =>
        revokeRole(locked, authority, caller.tenant.id, param('userId'), param('roleId')),
      );

      return describeMember(services, caller.tenant, row);
    },
  }),

  defineRoute({
    method: 'get',
    path: '/roles/:id/permissions',
    summary: "A role's levels",
    guard: permitted('ailita.roles', 'read'),
    reply: matrix,
    handle: async ({ services: { db }, caller, id }) =>
      matrixOfRole(db, (await requireRole(db, caller.tenant.id, id)).id),
  }),

  defineRoute({
    method: 'put',
    path: '/roles/:id/permissions/:resourceKey',
    summary: "Set a role's levels for a resource",
    guard: permitted('ailita.roles', 'update'),
    body: levelChanges,
    reply: matrix,

    handle: ({ services, caller, id, param, body }) =>
      changeAccess(services, caller, async (locked, authority) => {
        await setLevels(
          locked,
          authority,
          await requireRole(locked.db, caller.tenant.id, id),
          param('resourceKey'),
          body,
        );

        return matrixOfRole(locked.db, id);
      }),
  }),
];
