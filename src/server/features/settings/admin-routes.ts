import { z } from 'zod';
import {
  factorDescription,
  keyRotation,
  overview,
  overviewQuery,
  signingKey,
} from '../../../contract/schemas/administration.js';
import { requireAdmin } from '../../auth/authority/authority.js';
import { changeAccess } from '../../auth/authority/change-access.js';
import { permitted } from '../../auth/guards/guards.js';
import { describeSigningKey, publishedKeys, rotateSigningKey } from '../../core/tenants/signing-keys.js';
import { requireOwnTenant } from '../../core/tenants/tenant.js';
import { defineRoute } from '../../platform/http/route.js';
import { describeFactor } from './describe-factor.js';
import { overviewOf } from './overview.js';

export const tenantAdminRoutes = [
  defineRoute({
    method: 'get',
    path: '/merchants/:id/overview',
    summary: 'Members, their factors, and the sign-ins and failures of the last 30 days',
    guard: permitted('ailita.members', 'read'),
    query: overviewQuery,
    reply: overview,
    handle: ({ services, caller, id, query }) =>
      overviewOf(services, requireOwnTenant(caller.tenant, id), query.utcOffset),
  }),

  defineRoute({
    method: 'get',
    path: '/merchants/:id/factors',
    summary: "The server's factors, with the settings that each has",
    guard: permitted('ailita.settings', 'read'),
    reply: z.array(factorDescription),

    handle({ services, caller, id }) {
      requireOwnTenant(caller.tenant, id);

      return [...services.factors.values()].map(describeFactor);
    },
  }),

  defineRoute({
    method: 'get',
    path: '/merchants/:id/signing-keys',
    summary: 'The published signing keys',
    guard: permitted('ailita.settings', 'read'),
    reply: z.array(signingKey),

    handle({ services, caller, id }) {
      requireOwnTenant(caller.tenant, id);

      return publishedKeys(caller.tenant, services.clock.now()).map(describeSigningKey);
    },
  }),

  defineRoute({
    method: 'post',
    path: '/merchants/:id/signing-keys',
    summary: 'Sign with a new key from now on',
    guard: permitted('ailita.settings', 'update'),
    body: keyRotation,
    reply: signingKey,

    async handle({ services, caller, id, body }) {
      const tenantId = requireOwnTenant(caller.tenant, id);

      const key = await changeAccess(services, caller, (locked, authority) => {
        requireAdmin(authority, 'rotate the signing key');

        return rotateSigningKey(locked, tenantId, body.revokeOld);
      });

      services.tenants.forget();

      return describeSigningKey(key);
    },
  }),
];
