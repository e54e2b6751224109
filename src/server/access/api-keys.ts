import { z } from 'zod';
import { requiredLine } from '../../contract/schemas/fields.js';
import { newId } from '../db/ids.js';
import type { ApiKeyRow, Database, KeyScope } from '../db/schema.js';
import { parseInput } from '../http/parse-input.js';
import { hashToken, randomToken } from '../secrets/tokens.js';
import type { Services } from '../services.js';
import type { Tenant } from '../tenants/tenant.js';

export const KEY_SCOPES = ['verify', 'elevate', 'read', 'admin'] as const satisfies KeyScope[];

const KEY_PREFIX = 'ail_sk_';

/** Enough of the secret to tell two keys apart in a list. */
const SHOWN_CHARACTERS = KEY_PREFIX.length + 6;

const newKey = z.object({
  label: requiredLine(100),
  scope: z.enum(KEY_SCOPES).default('verify'),
});

export interface CreatedKey {
  keyId: string;
  /** The secret. Only its hash is kept. */
  apiKey: string;
  keyPrefix: string;
  label: string;
  scope: KeyScope;
}

export async function createApiKey(
  { db, clock }: Services,
  tenant: Tenant,
  input: { label: string; scope?: string },
): Promise<CreatedKey> {
  const { label, scope } = parseInput(newKey, input);
  const id = newId();
  const apiKey = randomToken(KEY_PREFIX);
  const prefix = apiKey.slice(0, SHOWN_CHARACTERS);

  await db
    .insertInto('apiKeys')
    .values({ id, tenantId: tenant.id, label, scope, prefix, hash: hashToken(apiKey), createdAt: clock.now() })
    .execute();

  return { keyId: id, apiKey, keyPrefix: prefix, label, scope };
}

export function findApiKey(db: Database, apiKey: string): Promise<ApiKeyRow | undefined> {
  return db.selectFrom('apiKeys').selectAll().where('hash', '=', hashToken(apiKey)).executeTakeFirst();
}
