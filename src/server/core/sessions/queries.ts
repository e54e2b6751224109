import { prepare } from '../../platform/db/prepare.js';
import type { Database, MemberRow, SessionRow } from '../../platform/db/schema.js';
import type { Services } from '../../platform/services.js';

type Owner = Pick<MemberRow, 'id' | 'tenantId'>;

type Renewal = Pick<SessionRow, 'dpopNonce' | 'lastIp' | 'lastSeenAt' | 'expiresAt'>;

const selectByRefreshHash = prepare((db, { hash }: { hash: string }) =>
  db.selectFrom('sessions').selectAll().where('refreshTokenHash', '=', hash),
);

const renewIfUnspent = prepare((db, values: Renewal & { id: string; spentNonce: string }) => {
  const { id, spentNonce, dpopNonce, lastIp, lastSeenAt, expiresAt } = values;

  return db
    .updateTable('sessions')
    .set({ dpopNonce, lastIp, lastSeenAt, expiresAt })
    .where('id', '=', id)
    .where('dpopNonce', '=', spentNonce)
    .where('revokedAt', 'is', null)
    .returning('id');
});

export const insertSession = prepare((db, row: SessionRow) => db.insertInto('sessions').values(row));

export async function findSessionByRefreshHash(db: Database, hash: string): Promise<SessionRow | undefined> {
  return (await selectByRefreshHash(db, { hash }))[0];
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

/** Spends the session's nonce and renews it. False if another request spent it first, so a proof works once. */
export async function swapNonce(db: Database, id: string, spentNonce: string, renewal: Renewal): Promise<boolean> {
  return (await renewIfUnspent(db, { ...renewal, id, spentNonce })).length === 1;
}
