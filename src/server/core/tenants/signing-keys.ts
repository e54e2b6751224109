import type { PublicJwk } from '../../../contract/access-token.js';
import type { SigningKey } from '../../../contract/administration.js';
import { HOUR, MINUTE, toIsoDate, toIsoDateOrNull } from '../../platform/clock.js';
import type { SigningKeyRow } from '../../platform/db/schema.js';
import type { Services } from '../../platform/services.js';
import { recordEvent } from '../audit/record.js';
import type { Tenant } from './tenant.js';

/** The longest that any setting lets a token live, and a margin for nodes that have not seen the new key yet. */
const PUBLISHED_AFTER_RETIRING = HOUR + MINUTE;

/** Every key that a valid token may be signed with, the one that signs first. */
export function publishedKeys({ signingKeys }: Tenant, now: number): SigningKeyRow[] {
  return signingKeys.filter(({ expiresAt }) => (expiresAt ?? Infinity) > now);
}

export function publicJwksOf(tenant: Tenant, now: number): PublicJwk[] {
  return publishedKeys(tenant, now).map((key) => JSON.parse(key.publicJwk));
}

export function describeSigningKey({ id, createdAt, expiresAt }: SigningKeyRow): SigningKey {
  return { kid: id, createdAt: toIsoDate(createdAt), expiresAt: toIsoDateOrNull(expiresAt ?? null) };
}

/** Makes a new key the one that signs. Call it in a transaction, and have the tenants read again afterwards. */
export async function rotateSigningKey(
  services: Services,
  tenantId: string,
  revokeOld: boolean,
): Promise<SigningKeyRow> {
  const { db, clock, keyring } = services;
  const key = await keyring.generate(tenantId, clock.now());

  if (revokeOld) {
    await db.deleteFrom('signingKeys').where('tenantId', '=', tenantId).execute();
  }

  await db
    .updateTable('signingKeys')
    .set({ expiresAt: clock.now() + PUBLISHED_AFTER_RETIRING })
    .where('tenantId', '=', tenantId)
    .where('expiresAt', 'is', null)
    .execute();
  await db.insertInto('signingKeys').values(key).execute();
  await recordEvent(services, tenantId, 'signing-key-rotated', { metadata: { kid: key.id, revokeOld } });

  return key;
}
