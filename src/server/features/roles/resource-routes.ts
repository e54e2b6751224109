import { z } from 'zod';
import { done, DONE } from '../../../contract/schemas/fields.js';
import { newResource, resource, resourceChanges } from '../../../contract/schemas/permissions.js';
import { requireRank } from '../../auth/authority/authority.js';
import { changeAccess } from '../../auth/authority/change-access.js';
import { permitted } from '../../auth/guards/guards.js';
import { recordEvent } from '../../core/audit/record.js';
import {
  describeResource,
  findResource,
  isBuiltIn,
  requireResource,
  resourcesOf,
  rolesWithLevelsOn,
} from '../../core/roles/resources.js';
import { ApiError } from '../../platform/http/api-error.js';
import { requireReadableChange } from '../../platform/http/readable-name.js';
import { defineRoute } from '../../platform/http/route.js';

export const resourceRoutes = [
  defineRoute({
    method: 'get',
    path: '/resources',
    summary: "The tenant's resources",
    guard: permitted('ailita.roles', 'read'),
    reply: z.array(resource),
    handle: async ({ services, caller }) =>
      (await resourcesOf(services.db, caller.tenant.id).orderBy('key').execute()).map(describeResource),
  }),

  defineRoute({
    method: 'post',
    path: '/resources',
    summary: 'Create a resource. Nobody may act on it until a role has a level for it',
    guard: permitted('ailita.roles', 'create'),
    body: newResource,
    reply: resource,

    handle: ({ services, caller, body: { key, label = null, acr = '2fa', maxAge = 0 } }) =>
      changeAccess(services, caller, async (locked) => {
        const row = { tenantId: caller.tenant.id, key, label, acr, maxAge, createdAt: locked.clock.now() };

        if (await findResource(locked.db, row.tenantId, key)) {
          throw new ApiError('conflict', `There is a resource "${key}" already.`, { fields: { key: 'is taken' } });
        }

        await locked.db.insertInto('resources').values(row).execute();
        await recordEvent(locked, row.tenantId, 'resource-created', { metadata: { resource: key, acr, maxAge } });

        return describeResource(row);
      }),
  }),

  defineRoute({
    method: 'patch',
    path: '/resources/:key',
    summary: "Change a resource's label or the verification that it demands",
    guard: permitted('ailita.roles', 'update'),
    body: resourceChanges,
    reply: resource,

    handle: ({ services, caller, param, body }) =>
      changeAccess(services, caller, async (locked) => {
        const row = await requireResource(locked.db, caller.tenant.id, param('key'));
        const { label = row.label, acr = row.acr, maxAge = row.maxAge } = body;

        requireReadableChange('label', row.label, label);

        await locked.db
          .updateTable('resources')
          .set({ label, acr, maxAge })
          .where((where) => where.and({ tenantId: row.tenantId, key: row.key }))
          .execute();
        await recordEvent(locked, row.tenantId, 'resource-changed', { metadata: { resource: row.key, acr, maxAge } });

        return describeResource({ ...row, label, acr, maxAge });
      }),
  }),

  defineRoute({
    method: 'delete',
    path: '/resources/:key',
    summary: 'Delete a resource, with its levels',
    guard: permitted('ailita.roles', 'delete'),
    reply: done,

    handle: ({ services, caller, param }) =>
      changeAccess(services, caller, async (locked, authority) => {
        const { tenantId, key } = await requireResource(locked.db, caller.tenant.id, param('key'));

        if (isBuiltIn(key)) {
          throw new ApiError('conflict', `${key} is built in, and cannot be deleted.`);
        }

        for (const { priority } of await rolesWithLevelsOn(locked.db, tenantId, key)) {
          requireRank(authority, priority, 'A role with levels on this resource');
        }

        await locked.db
          .deleteFrom('resources')
          .where((where) => where.and({ tenantId, key }))
          .execute();
        await recordEvent(locked, tenantId, 'resource-deleted', { metadata: { resource: key } });

        return DONE;
      }),
  }),
];
