import { forgetWrongTries } from '../../core/attempts/wrong-tries.js';
import { recordEvent } from '../../core/audit/record.js';
import { queueEmail } from '../../core/email/delivery.js';
import { revoke } from '../../core/revocation/revoke.js';
import type { EnrolmentRow, MemberRow } from '../../platform/db/schema.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';
import { removalProblem } from './describe-factors.js';
import { meetsPolicy, type FactorStatus } from './factor-status.js';
import { deleteEnrolments, recordMethods } from './queries.js';

/** One of the member's enrolments: that with this id, or without an id the method's only one. */
export function requireEnrolment({ enrolments }: FactorStatus, method: string, id?: string): EnrolmentRow {
  const row = enrolments.find((candidate) => candidate.method === method && candidate.id === (id ?? candidate.id));

  if (!row) {
    throw new ApiError('not_found', 'You have no such factor.', { reason: 'unknown_factor' });
  }

  return row;
}

export function requireRemovable(factorStatus: FactorStatus, row: EnrolmentRow): void {
  const problem = removalProblem(factorStatus, row);

  if (problem) {
    throw new ApiError('forbidden', problem.message, { reason: problem.reason });
  }
}

/** Refuses what the member could not do by removing their factors one by one. */
export function requireAllRemovable(factorStatus: FactorStatus): void {
  const primaries = factorStatus.enrolments.filter(({ kind }) => kind === 'primary');

  primaries.forEach((row) => requireRemovable(factorStatus, row));

  if (meetsPolicy(factorStatus) && !meetsPolicy({ ...factorStatus, factors: [] })) {
    throw new ApiError('forbidden', 'This site requires a second factor, so you cannot remove all of your own.');
  }
}

/** Removes an enrolment at its member's wish. Call it under their lock, with a status that was read under it. */
export async function removeEnrolment(
  services: Services,
  factorStatus: FactorStatus,
  row: EnrolmentRow,
): Promise<void> {
  const { row: member, enrolments } = factorStatus;
  const isLast = enrolments.every(({ id, kind }) => id === row.id || kind === 'backup');
  const label = services.factors.get(row.method)?.label ?? row.method;

  requireRemovable(factorStatus, row);

  await deleteEnrolments(services, isLast ? enrolments : [row]);
  await recordMethods(services, member);
  await revoke(services, member, 'factor-removed');
  await queueEmail(services, member.tenantId, member, { kind: 'factor-removed', label });
  await recordEvent(services, member.tenantId, 'factor-removed', {
    memberId: member.id,
    metadata: { method: row.method },
  });
}

/** The way back in for a member who has lost every factor. Whoever found them is signed out. Call it under their lock. */
export async function resetFactors(services: Services, member: MemberRow): Promise<MemberRow> {
  const { tenantId, email } = member;

  await revoke(services, member, 'factors-reset');
  await forgetWrongTries(services, { tenantId, email, kind: 'second-factor' });
  await forgetWrongTries(services, { tenantId, email, kind: 'mailed-factor' });
  await queueEmail(services, tenantId, member, { kind: 'factors-reset' });
  await recordEvent(services, tenantId, 'factors-reset', { memberId: member.id });

  return recordMethods(services, member);
}
