import { randomInt } from 'node:crypto';
import { MINUTE } from '../../platform/clock.js';
import type { Services } from '../../platform/services.js';
import { hashesMatch } from '../../platform/vault/tokens.js';

export const CODE_LIFETIME = 10 * MINUTE;

/** A code is good only for this challenge and method, and only while they concern the recipient that it went to. */
export interface CodeScope {
  challengeId: string;
  method: string;
  recipient: string;
}

export function newCode(): string {
  return randomInt(1_000_000).toString().padStart(6, '0');
}

/** Each code that was sent stays good for its own ten minutes. */
export async function storeCode(services: Services, scope: CodeScope, code: string): Promise<void> {
  const row = { challengeId: scope.challengeId, hash: hashCode(services, scope, code), sentAt: services.clock.now() };

  await services.db.insertInto('challengeCodes').values(row).execute();
}

export async function isSentCode(services: Services, scope: CodeScope, code = ''): Promise<boolean> {
  const hash = hashCode(services, scope, code);

  const live = await services.db
    .selectFrom('challengeCodes')
    .select('hash')
    .where('challengeId', '=', scope.challengeId)
    .where('sentAt', '>', services.clock.now() - CODE_LIFETIME)
    .execute();

  return /^\d{6}$/.test(code) && live.filter((sent) => hashesMatch(sent.hash, hash)).length > 0;
}

function hashCode({ vault }: Services, { challengeId, method, recipient }: CodeScope, code: string): string {
  return vault.hash('code', challengeId, method, recipient, code);
}
