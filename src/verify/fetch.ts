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
