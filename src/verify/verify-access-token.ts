import { errors, jwtVerify, type JWK, type JWTVerifyGetKey } from 'jose';
import {
  ACCESS_TOKEN_TYPE,
  PERSONAL_TOKEN_AMR,
  SIGNING_ALGORITHM,
  type AccessTokenClaims,
} from '../contract/access-token.js';
import { tenantKeys } from './tenant-keys.js';
import { VerifyError } from './verify-error.js';

/** Give `issuer`, `jwk`, or both. */
export interface VerifyOptions {
  /** The tenant's issuer, `<AILITA_URL>/t/<slug>`. Without `jwk`, its keys are fetched from there and cached. */
  issuer?: string;
  /** The content of the tenant's `public_key.json`. With it, nothing is fetched. */
  jwk?: JWK;
  /** Where to fetch the keys, if the back end reaches ailita at another URL than the public one. */
  jwksUrl?: string;
  /** The audience that the token must have. Set the same one on the tenant. */
  audience?: string;
  /** Accepts tokens that a script got with a personal token. Off by default. */
  allowPersonalTokens?: boolean;
  /** Seconds by which this machine's clock may be ahead of the server's. Default: 5. */
  clockTolerance?: number;
  /** The time in milliseconds since the epoch, for tests. */
  now?: () => number;
}

export type Verifier = (token: string | null | undefined) => Promise<AccessTokenClaims>;

/**
 * Checks an access token and gives its claims, or rejects with a `VerifyError`.
 *
 * @example
 * const claims = await verifyAccessToken(token, { issuer: 'https://auth.example.com/t/acme' });
 */
export async function verifyAccessToken(
  token: string | null | undefined,
  options: VerifyOptions,
): Promise<AccessTokenClaims> {
  return createVerifier(options)(token);
}

/** Throws at once if the options are wrong, so that a middleware fails when it is set up, not at its first request. */
export function createVerifier(options: VerifyOptions): Verifier {
  const { audience, allowPersonalTokens, clockTolerance = 5, now = Date.now } = options;
  const issuer = options.issuer?.replace(/\/$/, '');
  const keys = keysFor({ ...options, issuer });

  return async (token) => {
    if (!token) {
      throw new VerifyError('missing_token', 'Send an access token as "Authorization: Bearer …".');
    }

    const { payload } = await jwtVerify<AccessTokenClaims>(token, keys, {
      algorithms: [SIGNING_ALGORITHM],
      typ: ACCESS_TOKEN_TYPE,
      requiredClaims: ['sub', 'sid', 'exp', 'amr'],
      issuer,
      audience,
      clockTolerance,
      currentDate: new Date(now()),
    }).catch((error: unknown) => {
      throw toVerifyError(error);
    });

    if (payload.amr.includes(PERSONAL_TOKEN_AMR) && !allowPersonalTokens) {
      throw new VerifyError('personal_token', 'This token was got with a personal token, which is not accepted here.');
    }

    return payload;
  };
}

function keysFor({ jwk, jwksUrl, issuer }: VerifyOptions): JWTVerifyGetKey {
  if (jwk) {
    if (jwk.kty !== 'EC' || jwk.crv !== 'P-256' || !jwk.x || !jwk.y || jwk.d) {
      throw new TypeError("ailita/verify: jwk must be the parsed content of the tenant's public_key.json.");
    }

    return () => jwk;
  }

  if (!issuer || !/^https?:\/\/.+\/t\/[^/]+$/.test(issuer)) {
    throw new TypeError('ailita/verify: give a jwk, or an issuer such as https://auth.example.com/t/acme.');
  }

  return tenantKeys(jwksUrl ?? `${issuer}/.well-known/jwks.json`);
}

function toVerifyError(cause: unknown): VerifyError {
  if (cause instanceof VerifyError) {
    return cause;
  }

  if (cause instanceof errors.JWTExpired) {
    return new VerifyError('token_expired', 'The access token has expired.', { cause });
  }

  const problem =
    cause instanceof errors.JWTClaimValidationFailed
      ? `has a wrong or missing "${cause.claim}"`
      : "is malformed, or not signed with this tenant's key";

  return new VerifyError('invalid_token', `The access token ${problem}.`, { cause });
}
