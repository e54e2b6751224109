import { z } from 'zod';
import { done, DONE } from '../../../contract/schemas/fields.js';
import { apiKey, createdApiKey, keyScope, newApiKey, ownApiKey } from '../../../contract/schemas/permissions.js';
import { lastingLevelsOf, requireAdmin } from '../../auth/authority/authority.js';
import { changeAccess } from '../../auth/authority/change-access.js';
import { requireUnwaivedSession } from '../../auth/authority/own-account.js';
import { backEnd, permitted } from '../../auth/guards/guards.js';
import { recordEvent } from '../../core/audit/record.js';
import { createApiKey, describeApiKey, keysOf } from '../../core/credentials/api-keys.js';
import { issuerOf, requireOwnTenant } from '../../core/tenants/tenant.js';
import { ApiError } from '../../platform/http/api-error.js';
import { defineRoute } from '../../platform/http/route.js';

export const keyRoutes = [
  defineRoute({
    method: 'get',
    path: '/auth/key',
    summary: 'The key that asks, and its tenant',
    guard: backEnd(keyScope.options),
    reply: ownApiKey,
    handle: ({ services, caller: { tenant, key } }) => ({
      ...describeApiKey(key),
      app: tenant.slug,
      mid: tenant.id,
      issuer: issuerOf(services.config, tenant),
    }),
  }),

  defineRoute({
    method: 'get',
    path: '/merchants/:id/api-keys',
    summary: "The tenant's API keys",
    guard: permitted('ailita.keys', 'read'),
    reply: z.array(apiKey),
    handle: async ({ services, caller, id }) =>
      (await keysOf(services.db, requireOwnTenant(caller.tenant, id))).map(describeApiKey),
  }),

  defineRoute({
    method: 'post',
    path: '/merchants/:id/api-keys',
    summary: 'Make an API key, and show it this once',
    guard: permitted('ailita.keys', 'create'),
    body: newApiKey,
    reply: createdApiKey,

    handle: ({ services, caller, id, body }) =>
      changeAccess(services, caller, async (locked, authority) => {
        const tenantId = requireOwnTenant(caller.tenant, id);

        // Either could stand in for the second factor of whoever makes it.
        if (body.scope === 'admin' || body.scope === 'elevate') {
          requireAdmin(authority, `make a key of the scope ${body.scope}`);
          await requireUnwaivedSession(locked, caller);
        }

        return createApiKey(locked, tenantId, body, body.scope === 'admin' ? lastingLevelsOf(authority) : undefined);
      }),
  }),

  defineRoute({
    method: 'delete',
    path: '/merchants/:id/api-keys/:keyId',
    summary: 'Revoke an API key, at once',
    guard: permitted('ailita.keys', 'delete'),
    reply: done,

    handle: ({ services, caller, id, param }) =>
      changeAccess(services, caller, async (locked) => {
        const key = (await keysOf(locked.db, requireOwnTenant(caller.tenant, id))).find(
          (row) => row.id === param('keyId'),
        );

        if (!key) {
          throw new ApiError('not_found', 'There is no such key.');
        }

        await locked.db.deleteFrom('apiKeys').where('id', '=', key.id).execute();
        await recordEvent(locked, key.tenantId, 'key-revoked', { metadata: { keyId: key.id, label: key.label } });

        return DONE;
      }),
  }),
];
