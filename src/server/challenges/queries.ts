import type { ChallengeRow, Database } from '../db/schema.js';
import { ApiError } from '../http/api-error.js';
import type { Services } from '../services.js';
import type { Challenge, Progress } from './challenge.js';

export async function insertChallenge({ db, vault }: Services, challenge: Challenge): Promise<void> {
  const { id, tenant, type, methods, progress, wrongTries, expiresAt } = challenge;

  await db
    .insertInto('challenges')
    .values({
      id,
      tenantId: tenant.id,
      email: progress.email,
      type,
      methods: JSON.stringify(methods),
      sealedProgress: vault.seal(placeOf(id), progress),
      wrongTries,
      expiresAt,
    })
    .execute();
}

/** The challenge, while it is pending. One that is unknown, spent or expired gets the same refusal. */
export async function requireChallenge({ db, clock, vault, tenants }: Services, id: string): Promise<Challenge> {
  const row = await db
    .selectFrom('challenges')
    .selectAll()
    .where('id', '=', id)
    .where('expiresAt', '>', clock.now())
    .executeTakeFirst();

  if (!row) {
    throw new ApiError('challenge_expired', 'This challenge has expired or was answered already. Start again.');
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

export async function updateChallenge(db: Database, id: string, changes: Partial<ChallengeRow>): Promise<void> {
  await db.updateTable('challenges').set(changes).where('id', '=', id).execute();
}

export async function deleteChallenge(db: Database, id: string): Promise<void> {
  await db.deleteFrom('challenges').where('id', '=', id).execute();
}

export async function deleteChallengesFor(db: Database, tenantId: string, email: string): Promise<void> {
  await db.deleteFrom('challenges').where('tenantId', '=', tenantId).where('email', '=', email).execute();
}

function placeOf(id: string): string {
  return `challenge ${id}`;
}
