import type { Database, MemberRow, SessionRow } from '../db/schema.js';
import type { Services } from '../services.js';

type Owner = Pick<MemberRow, 'id' | 'tenantId'>;

export function findSessionByRefreshHash(db: Database, hash: string): Promise<SessionRow | undefined> {
  return db.selectFrom('sessions').selectAll().where('refreshTokenHash', '=', hash).executeTakeFirst();
}

/** The member's sessions that are neither revoked nor expired. */
export function liveSessions({ db, clock }: Services, member: Owner) {
  return db
    .selectFrom('sessions')
    .selectAll()
    .where('tenantId', '=', member.tenantId)
    .where('memberId', '=', member.id)
    .where('revokedAt', 'is', null)
    .where('expiresAt', '>', clock.now());
}

/** Ends all of the member's sessions, or only one, or all except one. Gives the number ended. */
export async function revokeSessions(
  { db, clock }: Services,
  member: Owner,
  { only, except }: { only?: string; except?: string } = {},
): Promise<number> {
  let update = db
    .updateTable('sessions')
    .set({ revokedAt: clock.now() })
    .where('tenantId', '=', member.tenantId)
    .where('memberId', '=', member.id)
    .where('revokedAt', 'is', null);

  if (only !== undefined) {
    update = update.where('id', '=', only);
  }

  if (except !== undefined) {
    update = update.where('id', '!=', except);
  }

  const { numUpdatedRows } = await update.executeTakeFirstOrThrow();

  return Number(numUpdatedRows);
}

/** Spends the session's nonce and renews it. False if another request spent it first, so a proof works once. */
export async function swapNonce(
  db: Database,
  sessionId: string,
  spentNonce: string,
  renewal: Pick<SessionRow, 'dpopNonce' | 'lastIp' | 'lastSeenAt' | 'expiresAt'>,
): Promise<boolean> {
  const { numUpdatedRows } = await db
    .updateTable('sessions')
    .set(renewal)
    .where('id', '=', sessionId)
    .where('dpopNonce', '=', spentNonce)
    .where('revokedAt', 'is', null)
    .executeTakeFirstOrThrow();

  return numUpdatedRows === 1n;
}
