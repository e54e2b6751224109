import type { Action } from '../contract/permissions.js';
import type { VerifiedStepUp } from '../contract/step-up.js';
import { createGate, PREFLIGHT_HEADERS, type StepUpOptions } from './step-up.js';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { AccessTokenClaims } from '../contract/access-token.js';
import { bearerToken, refusalFor } from './bearer.js';
import { createVerifier, type VerifyOptions } from './verify-access-token.js';

/** A request that has passed `requireAuth`. */
export interface AuthenticatedRequest extends IncomingMessage {
  auth?: AccessTokenClaims;
  stepUp?: VerifiedStepUp;
}

type Middleware = (request: AuthenticatedRequest, response: ServerResponse, next: (error?: unknown) => void) => void;

declare global {
  namespace Express {
    interface Request {
      /** The access token's claims, after `requireAuth`. */
      auth?: AccessTokenClaims;
      /** The step-up that was spent, after `requireStepUp`. */
      stepUp?: VerifiedStepUp;
    }
  }
}

/**
 * Middleware for Express and Connect. It puts the token's claims in `request.auth`, or answers 401.
 *
 * @example
 * app.get('/api/me', requireAuth({ issuer }), (request, response) => response.json(request.auth));
 */
export function requireAuth(options: VerifyOptions): Middleware {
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

/**
 * Middleware for a dangerous route. It checks the token, and spends a step-up id of that member for this action. Without
 * one it answers with the challenge that `ailita.fetch` meets. If ailita cannot be reached, it answers 503.
 *
 * @example
 * app.post('/api/transfers', requireStepUp('transfers', 'create'), sendMoney);
 */
export function requireStepUp(resource: string, action: Action, options: StepUpOptions = {}): Middleware {
  const gate = createGate(resource, action, options);

  return (request, response, next) => {
    if (request.method === 'OPTIONS') {
      response.appendHeader('Access-Control-Allow-Headers', PREFLIGHT_HEADERS).writeHead(204).end();

      return;
    }

    gate((name) => request.headers[name]?.toString())
      .then((outcome) => {
        if ('claims' in outcome) {
          Object.assign(request, { auth: outcome.claims, stepUp: outcome.stepUp });
          next();
        } else {
          response.appendHeader('Access-Control-Expose-Headers', 'WWW-Authenticate');
          response.writeHead(outcome.status, outcome.headers).end(outcome.body);
        }
      })
      .catch(next);
  };
}
