import type { Action } from '../contract/permissions.js';
import { createGate, PREFLIGHT_HEADERS, type Approval, type StepUpOptions } from './step-up.js';
import type { AccessTokenClaims } from '../contract/access-token.js';
import { bearerToken, refusalFor } from './bearer.js';
import { createVerifier, type VerifyOptions } from './verify-access-token.js';

/**
 * Middleware for servers that take a `Request` and give a `Response`. The handler gets the token's claims after the
 * request, and then whatever else the server passes.
 *
 * @example
 * export const GET = withAuth({ issuer }, (request, claims) => Response.json({ id: claims.sub }));
 */
export function withAuth<Incoming extends Request, Rest extends unknown[]>(
  options: VerifyOptions,
  handler: (request: Incoming, claims: AccessTokenClaims, ...rest: Rest) => Response | Promise<Response>,
): (request: Incoming, ...rest: Rest) => Promise<Response> {
  const verify = createVerifier(options);

  return (request, ...rest) =>
    verify(bearerToken(request.headers.get('authorization'))).then(
      (claims) => handler(request, claims, ...rest),
      (error: unknown) => {
        const { body, ...init } = refusalFor(error);

        return new Response(body, init);
      },
    );
}

/**
 * `requireStepUp` for the same kind of server.
 *
 * @example
 * export const POST = withStepUp('transfers', 'create', {}, (request, { claims }) => sendMoney(claims.sub));
 */
export function withStepUp<Incoming extends Request, Rest extends unknown[]>(
  resource: string,
  action: Action,
  options: StepUpOptions,
  handler: (request: Incoming, approval: Approval, ...rest: Rest) => Response | Promise<Response>,
): (request: Incoming, ...rest: Rest) => Promise<Response> {
  const gate = createGate(resource, action, options);

  return async (request, ...rest) => {
    if (request.method === 'OPTIONS') {
      return new Response(null, { status: 204, headers: { 'Access-Control-Allow-Headers': PREFLIGHT_HEADERS } });
    }

    const outcome = await gate((name) => request.headers.get(name));

    if ('claims' in outcome) {
      return handler(request, outcome, ...rest);
    }

    const headers = { ...outcome.headers, 'Access-Control-Expose-Headers': 'WWW-Authenticate' };

    return new Response(outcome.body, { status: outcome.status, headers });
  };
}
