import { ApiError } from '../../platform/http/api-error.js';
import type { HttpContext } from '../../platform/http/context.js';
import { isLoopbackHost } from '../../platform/network/ip-address.js';
import type { Services } from '../../platform/services.js';
import type { Tenant } from './tenant.js';

declare module '../../platform/services.js' {
  interface Services {
    /** The slug of the tenant that any loopback origin may use. Set under `ailita dev` only. */
    loopbackTenant?: string;
  }
}

/** Every API request passes here as soon as its tenant is known, and before anything is changed. */
export function enterTenant(services: Services, context: HttpContext, tenant: Tenant): void {
  const namedTenant = context.req.header('x-app-id');
  const origin = context.req.header('origin');

  context.set('tenant', tenant.slug);

  // A token, key or challenge of one tenant, offered in the name of another.
  if (namedTenant && namedTenant !== tenant.slug && namedTenant !== tenant.id) {
    throw new ApiError('not_found', 'This does not belong to the tenant that X-App-ID names.');
  }

  if (origin !== undefined && !allowsOrigin(services, tenant, origin)) {
    throw new ApiError(
      'origin_not_allowed',
      `The origin ${origin.slice(0, 200)} may not use the tenant "${tenant.slug}". Add it to the tenant's allowedOrigins.`,
    );
  }
}

function allowsOrigin(services: Services, tenant: Tenant, origin: string): boolean {
  return isHostOrigin(services, tenant, origin) || origin === new URL(services.config.url).origin;
}

/** Whether it is one of the tenant's own sites, which the hosted page is not. */
export function isHostOrigin({ loopbackTenant }: Services, tenant: Tenant, origin: string): boolean {
  const isLocalPage = () => tenant.slug === loopbackTenant && isLoopbackHost(URL.parse(origin)?.hostname ?? '');

  return tenant.settings.allowedOrigins.includes(origin) || isLocalPage();
}
