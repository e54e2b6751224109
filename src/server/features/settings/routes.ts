import { discovery, discoveryQuery, merchant, merchantChanges } from '../../../contract/schemas/tenant.js';
import { changeAccess } from '../../auth/authority/change-access.js';
import { toDiscovery, toMerchant } from '../../auth/discovery/describe-tenant.js';
import { permitted } from '../../auth/guards/guards.js';
import { enterTenant } from '../../core/tenants/enter-tenant.js';
import { requireOwnTenant } from '../../core/tenants/tenant.js';
import { admittedByHandler, defineRoute } from '../../platform/http/route.js';
import { updateTenant } from './update-tenant.js';

export const tenantRoutes = [
  defineRoute({
    method: 'get',
    path: '/auth/discovery',
    summary: "A tenant's public settings",
    guard: admittedByHandler(),
    query: discoveryQuery,
    reply: discovery,

    async handle({ services, context, query }) {
      const tenant = await services.tenants.require(services.db, query.slug);

      enterTenant(services, context, tenant);
      context.env.outgoing.setHeader('Cache-Control', 'public, max-age=60');

      return toDiscovery(services, tenant);
    },
  }),

  defineRoute({
    method: 'get',
    path: '/merchants/me',
    summary: "The caller's tenant, with all its settings",
    guard: permitted('ailita.settings', 'read'),
    reply: merchant,

    // Past the cache: whoever reads the settings may be about to write them back.
    handle: async ({ services, caller }) =>
      toMerchant(services, await services.tenants.requireUncached(services.db, caller.tenant.id)),
  }),

  defineRoute({
    method: 'patch',
    path: '/merchants/:id',
    summary: "Change a tenant's name or settings",
    guard: permitted('ailita.settings', 'update'),
    body: merchantChanges,
    reply: merchant,

    async handle({ services, caller, id, body }) {
      requireOwnTenant(caller.tenant, id);

      await changeAccess(services, caller, (locked) => updateTenant(locked, caller.tenant, body));
      services.tenants.forget();

      return toMerchant(services, await services.tenants.require(services.db, id));
    },
  }),
];
