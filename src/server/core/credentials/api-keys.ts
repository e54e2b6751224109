import type { z } from 'zod';
import type { ApiKey, Matrix } from '../../../contract/permissions.js';
import type { newApiKey } from '../../../contract/schemas/permissions.js';
import { MINUTE, toIsoDate, toIsoDateOrNull } from '../../platform/clock.js';
import { newId } from '../../platform/db/ids.js';
import { ignoreOutage } from '../../platform/db/outage.js';
import type { ApiKeyRow, Database } from '../../platform/db/schema.js';
import { ApiError, invalidField } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';
import { hashToken, randomToken } from '../../platform/vault/tokens.js';
import { recordEvent } from '../audit/record.js';

const KEY_PREFIX = 'ail_sk_';

/** Enough of the secret to tell two keys apart in a list. */
const SHOWN_CHARACTERS = KEY_PREFIX.length + 6;

export function keysOf(db: Database, tenantId: string): Promise<ApiKeyRow[]> {
  return db.selectFrom('apiKeys').selectAll().where('tenantId', '=', tenantId).orderBy('createdAt', 'desc').execute();
}

/** Makes a key, and gives its secret this once. Call it in a transaction. */
export async function createApiKey(
  services: Services,
  tenantId: string,
  { label, scope, expiresAt = null }: z.output<typeof newApiKey>,
  lastingLevels?: Matrix,
): Promise<ApiKey & { apiKey: string }> {
  const createdAt = services.clock.now();
  const apiKey = randomToken(KEY_PREFIX);

  if (expiresAt !== null && expiresAt <= createdAt) {
    throw invalidField('expiresAt', 'must be in the future');
  }

  const row: ApiKeyRow = {
    id: newId(),
    tenantId,
    label,
    scope,
    prefix: apiKey.slice(0, SHOWN_CHARACTERS),
    hash: hashToken(apiKey),
    createdAt,
    expiresAt,
    lastUsedAt: null,
    lastingLevels: lastingLevels ? JSON.stringify(lastingLevels) : null,
  };

  await services.db.insertInto('apiKeys').values(row).execute();
  await recordEvent(services, tenantId, 'key-created', { metadata: { keyId: row.id, label, scope } });

  return { ...describeApiKey(row), apiKey };
}

/** The key, if it is known and has not expired. Its last use is kept to the minute, which spares most requests a write. */
export async function useApiKey({ db, clock }: Services, apiKey: string): Promise<ApiKeyRow> {
  const now = clock.now();
  const key = await db.selectFrom('apiKeys').selectAll().where('hash', '=', hashToken(apiKey)).executeTakeFirst();

  if (!key || (key.expiresAt ?? Infinity) <= now) {
    throw new ApiError(
      'unauthenticated',
      key ? 'This API key has expired.' : 'X-Api-Key must be a key of this server.',
    );
  }

  if (now - (key.lastUsedAt ?? 0) >= MINUTE) {
    await db.updateTable('apiKeys').set({ lastUsedAt: now }).where('id', '=', key.id).execute().catch(ignoreOutage);
  }

  return key;
}

export function describeApiKey(row: ApiKeyRow): ApiKey {
  return {
    keyId: row.id,
    label: row.label,
    scope: row.scope,
    keyPrefix: row.prefix,
    createdAt: toIsoDate(row.createdAt),
    expiresAt: toIsoDateOrNull(row.expiresAt),
    lastUsedAt: toIsoDateOrNull(row.lastUsedAt),
  };
}
