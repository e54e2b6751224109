import type { AccessTokenClaims } from '../contract/access-token.js';
import type { Action } from '../contract/permissions.js';
import type { ExpectedStepUp, Tightening, VerifiedStepUp } from '../contract/step-up.js';
import { callApi, resolveConnection, type Connection } from './api-call.js';
import { bearerToken, refusalFor, type Refusal } from './bearer.js';
import { createVerifier, type Verifier, type VerifyOptions } from './verify-access-token.js';
import { VerifyError } from './verify-error.js';

export type StepUpOptions = Tightening & Connection & Pick<VerifyOptions, 'audience' | 'clockTolerance' | 'now'>;

export interface Approval {
  claims: AccessTokenClaims;
  stepUp: VerifiedStepUp;
}

type Gate = (header: (name: string) => string | null | undefined) => Promise<Approval | Refusal>;

/** A page on another origin has to be allowed to send the id, and to read the challenge. */
export const PREFLIGHT_HEADERS = 'Authorization, Content-Type, X-Step-Up-Sid';

/**
 * Spends a step-up id, if it is for what you expect. Otherwise it rejects with a `VerifyError`, also when ailita cannot be
 * reached.
 *
 * @example
 * await verifyStepUp(sid, { resource: 'billing', action: 'delete', memberId: claims.sub });
 */
export async function verifyStepUp(
  sid: string | null | undefined,
  { url, apiKey, ...expected }: ExpectedStepUp & Connection,
): Promise<VerifiedStepUp> {
  const connection = resolveConnection({ url, apiKey });
  const reply = sid ? await callApi(connection, '/auth/step-up/verify', { ...expected, sid }) : {};

  if (reply.success !== true) {
    throw new VerifyError('step_up_required', reply.message ?? 'This needs a step-up. Send its id as X-Step-Up-Sid.');
  }

  return reply;
}

/** What both kinds of middleware do. Wrong settings are thrown at once. */
export function createGate(resource: string, action: Action, { acr, maxAge, ...options }: StepUpOptions): Gate {
  if (!/^[\w.:-]+$/.test(resource) || !['create', 'read', 'update', 'delete'].includes(action)) {
    throw new TypeError("ailita/verify: give a resource's key, and create, read, update or delete.");
  }

  const connection = resolveConnection(options);
  const parameters = Object.entries({
    error: 'insufficient_user_authentication',
    resource,
    action,
    acr_values: acr,
    max_age: maxAge,
  });
  const challenge = parameters.flatMap(([name, value]) => (value === undefined ? [] : `${name}="${value}"`)).join(', ');
  let verify: Verifier | undefined;

  return async (header) => {
    try {
      verify ??= await verifierOfKey(connection, options);

      const claims = await verify(bearerToken(header('authorization')));
      const expected = { resource, action, acr, maxAge, memberId: claims.sub, sessionId: claims.sid };

      return { claims, stepUp: await verifyStepUp(header('x-step-up-sid'), { ...expected, ...connection }) };
    } catch (error) {
      const refusal = refusalFor(error);

      if (!(error instanceof VerifyError) || error.code !== 'step_up_required') {
        return refusal;
      }

      const body = JSON.stringify({
        error: 'insufficient_user_authentication',
        message: error.message,
        resource,
        action,
      });

      return { ...refusal, body, headers: { ...refusal.headers, 'WWW-Authenticate': `Bearer ${challenge}` } };
    }
  };
}

/** The key says which tenant's tokens to accept. */
async function verifierOfKey(
  connection: Required<Connection>,
  { audience, clockTolerance, now }: StepUpOptions,
): Promise<Verifier> {
  const { issuer, app } = await callApi(connection, '/auth/key');

  if (typeof issuer !== 'string') {
    throw new VerifyError('unavailable', `${connection.url} does not answer as ailita does.`);
  }

  return createVerifier({
    issuer,
    jwksUrl: `${connection.url}/t/${app}/.well-known/jwks.json`,
    audience,
    clockTolerance,
    now,
  });
}
