import { PERSONAL_TOKEN_AMR, type AccessTokenClaims } from '../../../contract/access-token.js';
import { ignoreOutage } from '../../platform/db/outage.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { HttpContext } from '../../platform/http/context.js';
import type { Services } from '../../platform/services.js';
import { rememberLanguage } from '../email/recipient.js';
import { enterTenant } from '../tenants/enter-tenant.js';
import type { Tenant } from '../tenants/tenant.js';
import { readAccessToken } from './access-token.js';
import { readLiveSession, type LiveSession } from './live-session.js';

export interface SignedIn extends LiveSession {
  tenant: Tenant;
  /** Of the token that the request came with. */
  claims?: AccessTokenClaims;
}

/** Admits the member themselves. An elevated token comes from a host's key, which has no authority over their account. */
export async function authenticate(services: Services, context: HttpContext): Promise<SignedIn> {
  const signedIn = await authenticateAnyToken(services, context);

  if (signedIn.claims?.elevation) {
    throw beyondElevation();
  }

  return signedIn;
}

/** It is a 401, so that a page which holds the session sends the request again with its own token. */
export function beyondElevation(): ApiError {
  return unauthenticated(
    "An elevated token opens only its one action and GET /users/me. Send the session's own access token.",
  );
}

/** A valid signature is not enough here: the session and the member are read too, so revoking takes effect at once. */
export async function authenticateAnyToken(services: Services, context: HttpContext): Promise<SignedIn> {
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

  if (claims.amr.includes(PERSONAL_TOKEN_AMR)) {
    throw new ApiError('forbidden', "A personal token is for the site's own API. This route needs a sign-in.");
  }

  const signedIn = await findLiveSession(services, tenant, claims.sub, claims.sid);

  if (!signedIn) {
    throw unauthenticated('This session has ended. Sign in again.', undefined, { reason: 'session_ended' });
  }

  if (!claims.elevation) {
    await rememberLanguage(services, signedIn.member).catch(ignoreOutage);
  }

  return { ...signedIn, claims };
}

/** For a flow that a signed-in member began: it dies with their session. */
export async function requireLiveSession(
  services: Services,
  tenant: Tenant,
  { memberId = '', sessionId = '' }: { memberId?: string; sessionId?: string },
): Promise<SignedIn> {
  const signedIn = await findLiveSession(services, tenant, memberId, sessionId);

  if (!signedIn) {
    throw new ApiError('challenge_expired', 'The session in which this began has ended. Sign in again.');
  }

  return signedIn;
}

export async function findLiveSession(
  services: Services,
  tenant: Tenant,
  memberId: string,
  sessionId: string,
): Promise<SignedIn | undefined> {
  const live = await readLiveSession(services, tenant, memberId, sessionId);

  return live && { tenant, ...live };
}

function unauthenticated(
  message: string,
  challenge = 'Bearer error="invalid_token"',
  details: ApiError['details'] = {},
): ApiError {
  return new ApiError('unauthenticated', message, details, { 'WWW-Authenticate': challenge });
}
