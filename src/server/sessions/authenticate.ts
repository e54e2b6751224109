import type { MemberRow, SessionRow } from '../db/schema.js';
import { ApiError } from '../http/api-error.js';
import type { HttpContext } from '../http/context.js';
import { findMemberById } from '../members/queries.js';
import type { Services } from '../services.js';
import { enterTenant } from '../tenants/enter-tenant.js';
import type { Tenant } from '../tenants/tenant.js';
import { readAccessToken } from './access-token.js';
import { liveSessions } from './queries.js';

export interface SignedIn {
  tenant: Tenant;
  member: MemberRow;
  session: SessionRow;
}

/** A valid signature is not enough here: the session and the member are read too, so revoking takes effect at once. */
export async function authenticate(services: Services, context: HttpContext): Promise<SignedIn> {
  const token = /^Bearer +(\S+)$/i.exec(context.req.header('authorization') ?? '')?.[1];

  if (!token) {
    throw unauthenticated('Send an access token as "Authorization: Bearer …".', 'Bearer');
  }

  const verified = await readAccessToken(services, token);

  if (!verified) {
    throw unauthenticated('The access token has expired or is not valid.');
  }

  const { tenant, claims } = verified;

  enterTenant(services, context, tenant);

  const member = await findMemberById(services.db, tenant.id, claims.sub);
  const session = member && (await liveSessions(services, member).where('id', '=', claims.sid).executeTakeFirst());

  if (member?.status !== 'ACTIVE' || !session) {
    throw unauthenticated('This session has ended. Sign in again.');
  }

  return { tenant, member, session };
}

function unauthenticated(message: string, challenge = 'Bearer error="invalid_token"'): ApiError {
  return new ApiError('unauthenticated', message, {}, { 'WWW-Authenticate': challenge });
}
