import { openChangesOf } from '../../core/members/restore-links.js';
import type { EmailChangeRow } from '../../platform/db/email-change-schema.js';
import type { EnrolmentRow } from '../../platform/db/schema.js';
import type { Services } from '../../platform/services.js';
import type { EncryptedColumn } from '../../platform/vault/encrypted-column.js';

// Undoing a change of email address removes the factors that were added since. If those that they replaced stayed away
// too, the old inbox alone would open an account that never was without a second factor.

/** An enrolment with its data in the open, so that a change of secret has only one layer to encrypt again. */
export type RemovedEnrolment = Omit<EnrolmentRow, 'sealedData'> & { data: unknown };

export const REMOVED_ENROLMENT: EncryptedColumn = { table: 'removed_enrolments', column: 'sealed_enrolment', placeOf };

export function enrolmentIdsAt(change: EmailChangeRow): string[] {
  return JSON.parse(change.enrolmentIds);
}

/** Keeps an enrolment, with what has been spent of it, for as long as a restore link could bring it back. */
export async function keepForRestore(services: Services, enrolment: RemovedEnrolment): Promise<void> {
  const { db, vault } = services;
  const { id, memberId } = enrolment;
  const last = (await openChangesOf(services, memberId)).findLast((change) => enrolmentIdsAt(change).includes(id));

  if (last) {
    const sealedEnrolment = vault.seal(placeOf(id), enrolment);

    await db
      .insertInto('removedEnrolments')
      .values({ id, memberId, sealedEnrolment, expiresAt: last.expiresAt })
      .execute();
  }
}

/** Whether a restore link could still bring back one of the member's enrolments. */
export async function hasRestorable({ db, clock }: Services, memberId: string): Promise<boolean> {
  const kept = db.selectFrom('removedEnrolments').select('id').where('memberId', '=', memberId);

  return Boolean(await kept.where('expiresAt', '>', clock.now()).executeTakeFirst());
}

/** Takes out the enrolments that the member had at this change, and has no longer. */
export async function takeRemovedSince({ db, vault }: Services, change: EmailChangeRow): Promise<RemovedEnrolment[]> {
  const ids = enrolmentIdsAt(change);
  const rows =
    ids.length > 0 ? await db.deleteFrom('removedEnrolments').where('id', 'in', ids).returningAll().execute() : [];

  return rows.map(({ id, sealedEnrolment }) => vault.open<RemovedEnrolment>(placeOf(id), sealedEnrolment));
}

function placeOf(id: string): string {
  return `removed enrolment ${id}`;
}
