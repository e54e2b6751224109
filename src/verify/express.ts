import type { IncomingMessage, ServerResponse } from 'node:http';
import type { AccessTokenClaims } from '../contract/access-token.js';
import { bearerToken, refusalFor } from './bearer.js';
import { createVerifier, type VerifyOptions } from './verify-access-token.js';

/** A request that has passed `requireAuth`. */
export interface AuthenticatedRequest extends IncomingMessage {
  auth?: AccessTokenClaims;
}

declare global {
  namespace Express {
    interface Request {
      /** The access token's claims, after `requireAuth`. */
      auth?: AccessTokenClaims;
    }
  }
}

/**
 * Middleware for Express and Connect. It puts the token's claims in `request.auth`, or answers 401.
 *
 * @example
 * app.get('/api/me', requireAuth({ issuer }), (request, response) => response.json(request.auth));
 */
export function requireAuth(
  options: VerifyOptions,
): (request: AuthenticatedRequest, response: ServerResponse, next: (error?: unknown) => void) => void {
  const verify = createVerifier(options);

  return (request, response, next) => {
    const admit = (claims: AccessTokenClaims) => {
      request.auth = claims;
      next();
    };

    const refuse = (error: unknown) => {
      const { status, headers, body } = refusalFor(error);

      response.writeHead(status, headers).end(body);
    };

    verify(bearerToken(request.headers.authorization)).then(admit, refuse).catch(next);
  };
}
