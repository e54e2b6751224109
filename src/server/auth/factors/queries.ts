import { readCounter, writeCounter } from '../../core/attempts/counters.js';
import { updateMember } from '../../core/members/queries.js';
import type { Holder } from '../../core/revocation/revoke.js';
import { MINUTE } from '../../platform/clock.js';
import { newId } from '../../platform/db/ids.js';
import type { Database, EnrolmentRow, MemberRow } from '../../platform/db/schema.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';
import { queueCleanUp } from './clean-up.js';
import type { Enrolled, Factor, StoredEnrolment, Verified } from './factor.js';
import { keepForRestore, type RemovedEnrolment } from './removed-enrolments.js';

const CODE_REMEMBERED_FOR = 60 * MINUTE;

export function enrolmentsOf(db: Database, member: Holder): Promise<EnrolmentRow[]> {
  return db
    .selectFrom('enrolments')
    .selectAll()
    .where('tenantId', '=', member.tenantId)
    .where('memberId', '=', member.id)
    .orderBy('createdAt')
    .execute();
}

export function findByExternalId(db: Database, tenantId: string, method: string, externalId: string) {
  return db
    .selectFrom('enrolments')
    .selectAll()
    .where('tenantId', '=', tenantId)
    .where('method', '=', method)
    .where('externalId', '=', externalId)
    .executeTakeFirst();
}

export function openEnrolment({ vault }: Services, row: EnrolmentRow): StoredEnrolment<unknown> {
  const { data } = vault.open<{ data: unknown }>(placeOf(row), row.sealedData);

  return { id: row.id, data, counter: row.counter, spent: JSON.parse(row.spent) };
}

export async function insertEnrolment(
  services: Services,
  member: MemberRow,
  factor: Factor,
  { data, name, externalId, counter = 0 }: Enrolled<unknown>,
): Promise<EnrolmentRow> {
  const { db, clock, vault } = services;
  const identity = { id: newId(), memberId: member.id };

  if (externalId && (await findByExternalId(db, member.tenantId, factor.id, externalId))) {
    throw new ApiError('conflict', 'This one has been added already.', { reason: 'already_added' });
  }

  const row: EnrolmentRow = {
    ...identity,
    tenantId: member.tenantId,
    method: factor.id,
    kind: factor.kind,
    name: name ?? null,
    externalId: externalId ?? null,
    sealedData: vault.seal(placeOf(identity), { data }),
    counter,
    spent: '[]',
    createdAt: clock.now(),
    lastUsedAt: null,
  };

  await db.insertInto('enrolments').values(row).execute();

  return row;
}

export async function deleteEnrolments(services: Services, rows: EnrolmentRow[]): Promise<void> {
  for (const row of rows) {
    const { sealedData: _sealedData, ...details } = row;
    const { data } = openEnrolment(services, row);

    await services.db.deleteFrom('enrolments').where('id', '=', row.id).execute();
    await keepForRestore(services, { ...details, data });
    await queueCleanUp(services, row, data);
  }
}

/** Puts a removed enrolment back. If another has taken its external id, it goes without, since it must still count. */
export async function reinstateEnrolment({ db, vault }: Services, { data, ...row }: RemovedEnrolment): Promise<void> {
  const isTaken = row.externalId && (await findByExternalId(db, row.tenantId, row.method, row.externalId));

  await db
    .insertInto('enrolments')
    .values({ ...row, externalId: isTaken ? null : row.externalId, sealedData: vault.seal(placeOf(row), { data }) })
    .execute();
}

/** Copies the ids of the member's methods to their row, so that describing a member needs no further query. */
export async function recordMethods({ db, clock }: Services, member: MemberRow): Promise<MemberRow> {
  const methods = new Set((await enrolmentsOf(db, member)).map((row) => row.method));

  return updateMember(db, member, { factorMethods: JSON.stringify([...methods]), updatedAt: clock.now() });
}

/** Uses up a right answer, under the member's lock. False if it was used before, or its enrolment has gone since. */
export async function claimAnswer(services: Services, verdict: Verified, code: string | undefined): Promise<boolean> {
  const { db, clock } = services;
  const row = await db.selectFrom('enrolments').selectAll().where('id', '=', verdict.enrolmentId).executeTakeFirst();

  if (!row) {
    return false;
  }

  const spent: string[] = JSON.parse(row.spent);
  const isOld = verdict.counter !== undefined && verdict.counter <= row.counter;
  const isSpent = verdict.spent !== undefined && spent.includes(verdict.spent);

  if (isOld || isSpent || !(await claimCode(services, row.id, code))) {
    return false;
  }

  await db
    .updateTable('enrolments')
    .set({
      counter: verdict.counter ?? row.counter,
      spent: JSON.stringify(spent.concat(verdict.spent ?? [])),
      lastUsedAt: clock.now(),
    })
    .where('id', '=', row.id)
    .execute();

  return true;
}

/** Remembers a typed code, so that one which was watched cannot be typed again, whatever the factor says of it. */
export async function claimCode(services: Services, enrolmentId: string, code: string | undefined): Promise<boolean> {
  if (!code) {
    return true;
  }

  const id = services.vault.hash('used code', enrolmentId, code);

  if (await readCounter(services, id)) {
    return false;
  }

  await writeCounter(services.db, {
    id,
    count: 1,
    blockedUntil: 0,
    expiresAt: services.clock.now() + CODE_REMEMBERED_FOR,
  });

  return true;
}

export function placeOf({ id, memberId }: Pick<EnrolmentRow, 'id' | 'memberId'>): string {
  return `enrolment ${id} of ${memberId}`;
}
