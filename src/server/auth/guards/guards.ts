import { routePath } from 'hono/route';
import { TOOL_HEADER } from '../../../contract/mcp.js';
import type { Action, KeyScope } from '../../../contract/permissions.js';
import { recordEvent } from '../../core/audit/record.js';
import { useApiKey } from '../../core/credentials/api-keys.js';
import { levelOf } from '../../core/roles/matrix.js';
import { authenticate, authenticateAnyToken, type SignedIn } from '../../core/sessions/authenticate.js';
import { enterTenant } from '../../core/tenants/enter-tenant.js';
import type { Tenant } from '../../core/tenants/tenant.js';
import type { ApiKeyRow } from '../../platform/db/schema.js';
import { ApiError, invalidField } from '../../platform/http/api-error.js';
import type { HttpContext } from '../../platform/http/context.js';
import type { Guard } from '../../platform/http/route.js';
import type { Services } from '../../platform/services.js';
import type { Administrator } from '../authority/authority.js';
import { stepUpRequired } from '../step-up/fresh-verification.js';
import { spendStepUp } from '../step-up/step-up-ids.js';

/** The tenant that `X-App-ID` names. */
export async function namedTenant(services: Services, context: HttpContext): Promise<Tenant> {
  const slug = context.req.header('x-app-id');

  if (!slug) {
    throw invalidField('X-App-ID', "is required: it is the tenant's slug");
  }

  const tenant = await services.tenants.require(services.db, slug);

  enterTenant(services, context, tenant);

  return tenant;
}

/** Anyone on one of the tenant's pages. The two headers name the tenant; neither is a secret. */
export const visitor: Guard<Tenant> = {
  credentials: [['appId', 'appKey']],

  async admit(services, context) {
    const tenant = await namedTenant(services, context);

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

/** The same, or whoever has an elevated token of theirs. A route with this guard decides what that is good for. */
export const signedInOrElevated: Guard<SignedIn> = {
  credentials: [['accessToken']],
  admit: authenticateAnyToken,
};

/** The scopes that may check step-ups and factors, and write audit entries. */
export const VERIFYING: KeyScope[] = ['verify', 'elevate', 'admin'];

/** A host's back end, with a key of one of these scopes. It may come in `otherHeader`, if there is no `X-Api-Key`. */
export function backEnd(scopes: KeyScope[], otherHeader = 'x-api-key'): Guard<{ tenant: Tenant; key: ApiKeyRow }> {
  return {
    credentials: [['apiKey']],
    scopes,

    async admit(services, context) {
      const key = await useApiKey(services, context.req.header('x-api-key') ?? context.req.header(otherHeader) ?? '');
      const tenant = await services.tenants.require(services.db, key.tenantId);

      enterTenant(services, context, tenant);

      if (!scopes.includes(key.scope)) {
        throw new ApiError('forbidden', `This needs a key of the scope ${scopes.join(' or ')}, not ${key.scope}.`);
      }

      services.requester.actor = { type: 'key', id: key.id, label: key.label };
      await recordToolCall(services, context, tenant);

      return { tenant, key };
    },
  };
}

/** What an assistant has read matters as much as what it has changed. */
async function recordToolCall(services: Services, context: HttpContext, tenant: Tenant): Promise<void> {
  const [tool, stage] = context.req.header(TOOL_HEADER)?.slice(0, 100).split(/; */) ?? [];

  if (tool) {
    const metadata = {
      tool,
      stage,
      method: context.req.method,
      route: routePath(context),
      id: context.req.param('id')?.match(/^[\da-f-]{36}$/)?.[0],
    };

    await recordEvent(services, tenant.id, 'tool-called', { metadata });
  }
}

/** A member whom the matrix permits this, or a key whose scope does. */
export function permitted(resource: string, action: Action, otherScopes: KeyScope[] = []): Guard<Administrator> {
  const byKey = backEnd([
    ...new Set<KeyScope>([...otherScopes, ...(action === 'read' ? (['read'] as const) : []), 'admin']),
  ]);

  const permission = { resource, action };

  return {
    credentials: [['accessToken'], ['apiKey']],
    permission,
    scopes: byKey.scopes,

    async admit(services, context) {
      if (context.req.header('x-api-key') !== undefined) {
        return { ...(await byKey.admit(services, context)), permission };
      }

      const caller = await authenticate(services, context);
      const { tenant, member, session } = caller;
      const level = await levelOf(services, tenant.id, member.id, resource, action);

      if (level === 0) {
        throw new ApiError('forbidden', `Your roles do not allow you to ${action} ${resource}.`, {
          reason: `cannot_${action}`,
          values: [resource],
        });
      }

      if (level === 2) {
        await requireStepUp(services, caller, context.req.header('x-step-up-sid'), resource, action);
      }

      services.requester.actor = { type: 'member', id: member.id, label: member.email };

      return { tenant, member, session, permission };
    },
  };
}

async function requireStepUp(
  services: Services,
  caller: SignedIn,
  stepUpId: string | undefined,
  resource: string,
  action: Action,
) {
  const challenge = (message: string) => stepUpRequired(message, { resource, action });

  if (!stepUpId) {
    throw challenge('This needs a step-up. Get a sid from POST /auth/step-up, and send it as X-Step-Up-Sid.');
  }

  const expected = { resource, action, memberId: caller.member.id, sessionId: caller.session.id };

  await spendStepUp(services, caller.tenant, stepUpId, expected).catch((error: unknown) => {
    throw error instanceof ApiError ? challenge(error.message) : error;
  });
}
