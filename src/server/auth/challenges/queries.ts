import type { ChallengeRow, Database } from '../../platform/db/schema.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';
import type { EncryptedColumn } from '../../platform/vault/encrypted-column.js';
import type { Challenge, Progress } from './challenge.js';

export const CHALLENGE_PROGRESS: EncryptedColumn = { table: 'challenges', column: 'sealed_progress', placeOf };

export async function insertChallenge({ db, vault }: Services, challenge: Challenge): Promise<void> {
  const { id, tenant, type, methods, progress, wrongTries, expiresAt } = challenge;

  await db
    .insertInto('challenges')
    .values({
      id,
      tenantId: tenant.id,
      email: progress.email,
      memberId: progress.memberId ?? null,
      type,
      methods: JSON.stringify(methods),
      sealedProgress: vault.seal(placeOf(id), progress),
      wrongTries,
      expiresAt,
    })
    .execute();
}

/** The challenge, while it is pending. */
export async function findChallenge(
  { db, clock, vault, tenants }: Services,
  id: string,
): Promise<Challenge | undefined> {
  const row = await db
    .selectFrom('challenges')
    .selectAll()
    .where('id', '=', id)
    .where('expiresAt', '>', clock.now())
    .executeTakeFirst();

  if (!row) {
    return undefined;
  }

  return {
    id,
    tenant: await tenants.require(db, row.tenantId),
    type: row.type,
    methods: JSON.parse(row.methods),
    progress: vault.open<Progress>(placeOf(id), row.sealedProgress),
    wrongTries: row.wrongTries,
    expiresAt: row.expiresAt,
  };
}

/** One that is unknown, spent or expired gets the same refusal. */
export async function requireChallenge(services: Services, id: string): Promise<Challenge> {
  const challenge = await findChallenge(services, id);

  if (!challenge) {
    throw new ApiError('challenge_expired', 'This challenge has expired or was answered already. Start again.');
  }

  return challenge;
}

export async function updateChallenge(db: Database, id: string, changes: Partial<ChallengeRow>): Promise<void> {
  await db.updateTable('challenges').set(changes).where('id', '=', id).execute();
}

export function saveProgress({ db, vault }: Services, id: string, progress: Progress): Promise<void> {
  return updateChallenge(db, id, { sealedProgress: vault.seal(placeOf(id), progress) });
}

/** False if it was gone already. */
export async function deleteChallenge(db: Database, id: string): Promise<boolean> {
  const { numDeletedRows } = await db.deleteFrom('challenges').where('id', '=', id).executeTakeFirstOrThrow();

  return numDeletedRows === 1n;
}

function placeOf(id: string): string {
  return `challenge ${id}`;
}
