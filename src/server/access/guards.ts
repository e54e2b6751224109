import { ApiError, invalidField } from '../http/api-error.js';
import type { Guard, Permission } from '../http/route.js';
import { authenticate, type SignedIn } from '../sessions/authenticate.js';
import { enterTenant } from '../tenants/enter-tenant.js';
import type { Tenant } from '../tenants/tenant.js';
import { findApiKey } from './api-keys.js';
import { authoriseKey, authoriseMember } from './permissions.js';

/** Anyone on one of the tenant's pages. The two headers name the tenant; neither is a secret. */
export const visitor: Guard<Tenant> = {
  credentials: [['appId', 'appKey']],

  async admit(services, context) {
    const slug = context.req.header('x-app-id');

    if (!slug) {
      throw invalidField('X-App-ID', "is required: it is the tenant's slug");
    }

    const tenant = await services.tenants.require(services.db, slug);

    enterTenant(services, context, tenant);

    if (context.req.header('x-mid-key') !== tenant.publicApiKey) {
      throw new ApiError('invalid_app_key', "X-Mid-Key must be the publicApiKey from this tenant's discovery.");
    }

    return tenant;
  },
};

/** A member whose session is alive. */
export const signedInMember: Guard<SignedIn> = {
  credentials: [['accessToken']],
  admit: authenticate,
};

/** A member or an API key that holds this permission. */
export function permitted(resource: string, action: Permission['action']): Guard<Tenant> {
  const permission = { resource, action };

  return {
    credentials: [['accessToken'], ['apiKey']],
    permission,

    async admit(services, context) {
      const apiKey = context.req.header('x-api-key');

      if (apiKey === undefined) {
        const caller = await authenticate(services, context);

        await authoriseMember(services, caller, permission);

        return caller.tenant;
      }

      const key = await findApiKey(services.db, apiKey);

      if (!key) {
        throw new ApiError('unauthenticated', 'X-Api-Key is not a key of this server.');
      }

      const tenant = await services.tenants.require(services.db, key.tenantId);

      enterTenant(services, context, tenant);
      authoriseKey(key, permission);

      return tenant;
    },
  };
}
