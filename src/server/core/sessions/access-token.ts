import { randomUUID } from 'node:crypto';
import { jwtVerify, SignJWT } from 'jose';
import { ACCESS_TOKEN_TYPE, SIGNING_ALGORITHM, type AccessTokenClaims } from '../../../contract/access-token.js';
import type { Member } from '../../../contract/member.js';
import { SECOND } from '../../platform/clock.js';
import type { SessionRow } from '../../platform/db/schema.js';
import type { Services } from '../../platform/services.js';
import { publishedKeys } from '../tenants/signing-keys.js';
import { issuerOf, type Tenant } from '../tenants/tenant.js';

export interface AccessToken {
  accessToken: string;
  expiresIn: number;
}

/** A token has at most 8,000 bytes, so that its header fits the 8 KiB of nginx and Apache. This is what its claims may take. */
const MOST_CLAIM_BYTES = 5800;

/** Signs a token for a session. It never outlives the session. */
export async function signAccessToken(
  { config, clock, keyring }: Services,
  tenant: Tenant,
  member: Member,
  session: Pick<SessionRow, 'id' | 'amr' | 'acr' | 'authTime' | 'expiresAt'>,
  {
    lifetime = tenant.settings.accessTokenTtl,
    elevation,
  }: { lifetime?: number; elevation?: AccessTokenClaims['elevation'] } = {},
): Promise<AccessToken> {
  const issuedAt = Math.floor(clock.now() / SECOND);
  const expiresIn = Math.min(lifetime, Math.ceil(session.expiresAt / SECOND) - issuedAt);

  const claims = {
    iss: issuerOf(config, tenant),
    sub: member.id,
    sid: session.id,
    email: member.email,
    name: member.name,
    external_id: member.externalId ?? undefined,
    role: member.role,
    roles: member.roles.map((role) => role.name),
    projectId: tenant.id,
    auth_time: Math.floor(session.authTime / SECOND),
    amr: JSON.parse(session.amr),
    acr: session.acr,
    jti: randomUUID(),
    client_id: tenant.slug,
    iat: issuedAt,
    exp: issuedAt + expiresIn,
    aud: tenant.settings.audience ?? undefined,
    elevation,
  } satisfies AccessTokenClaims;

  const accessToken = await new SignJWT(withinBound(claims))
    .setProtectedHeader({ alg: SIGNING_ALGORITHM, typ: ACCESS_TOKEN_TYPE, kid: tenant.signingKey.id })
    .sign(await keyring.privateKey(tenant.signingKey));

  return { accessToken, expiresIn };
}

/** No member can be given roles that would not fit. One who has them from before keeps the highest, and can sign in. */
function withinBound<Claims extends AccessTokenClaims>(claims: Claims): Claims {
  let fitted = claims;

  while (fitted.roles.length > 1 && Buffer.byteLength(JSON.stringify(fitted)) > MOST_CLAIM_BYTES) {
    fitted = { ...fitted, roles: fitted.roles.slice(0, -1), roles_truncated: true };
  }

  return fitted;
}

/** The token's tenant and claims, if that tenant signed it and it has not expired. */
export async function readAccessToken(
  { db, config, clock, tenants, keyring, verifiedTokens }: Services,
  token: string,
): Promise<{ tenant: Tenant; claims: AccessTokenClaims } | undefined> {
  // What the token says of itself only picks the key. That key then has to bear it out.
  const claimed = peek(token);
  const keyIn = (candidate?: Tenant) =>
    candidate && publishedKeys(candidate, clock.now()).find(({ id }) => id === claimed?.kid);
  const cached = claimed && (await tenants.find(db, claimed.claims.projectId));

  // Another node may have rotated the key since this one read the tenant.
  const tenant = cached && !keyIn(cached) ? await tenants.findUncached(db, cached.id) : cached;
  const key = keyIn(tenant);

  if (!claimed || !tenant || !key) {
    return undefined;
  }

  if (verifiedTokens.has(token)) {
    return claimed.claims.exp * SECOND > clock.now() ? { tenant, claims: claimed.claims } : undefined;
  }

  const verified = await jwtVerify<AccessTokenClaims>(token, await keyring.publicKey(key), {
    algorithms: [SIGNING_ALGORITHM],
    typ: ACCESS_TOKEN_TYPE,
    issuer: issuerOf(config, tenant),
    currentDate: new Date(clock.now()),
  }).catch(() => undefined);

  if (verified) {
    verifiedTokens.add(token);
  }

  return verified && { tenant, claims: verified.payload };
}

/** Nothing in it can be trusted before the signature has been checked. */
function peek(token: string): { claims: AccessTokenClaims; kid: unknown } | undefined {
  try {
    const [header, claims] = token.split('.', 2).map((part) => JSON.parse(Buffer.from(part, 'base64url').toString()));

    return typeof claims.projectId === 'string' ? { claims, kid: header.kid } : undefined;
  } catch {
    return undefined;
  }
}
