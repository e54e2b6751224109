import type { ErrorBody } from '../../../contract/errors.js';
import type { Enrolment, FactorMethod } from '../../../contract/factors.js';
import { toIsoDate, toIsoDateOrNull } from '../../platform/clock.js';
import type { EnrolmentRow } from '../../platform/db/schema.js';
import {
  answerableFactors,
  enrollableFactors,
  meetsPolicy,
  promptOf,
  setupPromptOf,
  type FactorStatus,
} from './factor-status.js';

export function describeEnrolments(factorStatus: FactorStatus): Enrolment[] {
  const [first] = answerableFactors(factorStatus);

  return factorStatus.enrolments.map((row) => {
    const entry = factorStatus.factors.find(({ factor }) => factor.id === row.method);
    const stored = entry?.context.enrolments.find(({ id }) => id === row.id);

    return {
      id: row.id,
      method: row.method,
      label: entry?.factor.label ?? row.method,
      name: row.name,
      isDefault: row.kind === 'primary' && first?.factor.id === row.method,
      canRemove: removalProblem(factorStatus, row) === undefined,
      details: { ...(stored && entry?.factor.describeEnrolment?.(stored)) },
      createdAt: toIsoDate(row.createdAt),
      lastUsedAt: toIsoDateOrNull(row.lastUsedAt),
    };
  });
}

/** The factors that the member has or could have. */
export function describeMethods(factorStatus: FactorStatus): FactorMethod[] {
  const enrollable = enrollableFactors(factorStatus);

  return factorStatus.factors
    .filter((entry) => enrollable.includes(entry) || entry.context.enrolments.length > 0)
    .map((entry) => ({
      ...(enrollable.includes(entry) ? setupPromptOf(factorStatus, entry) : promptOf(factorStatus, entry)),
      kind: entry.factor.kind,
      multiple: entry.factor.multiple ?? false,
      usable: entry.isUsable,
      canEnrol: enrollable.includes(entry),
      ...(entry.factor.canRemove?.(entry.context) === false && { isPermanent: true }),
    }));
}

/** Why the member may not remove this enrolment themselves, if they may not. */
export function removalProblem(
  factorStatus: FactorStatus,
  row: EnrolmentRow,
): Pick<ErrorBody, 'message' | 'reason'> | undefined {
  const entry = factorStatus.factors.find(({ factor }) => factor.id === row.method);

  if (row.kind === 'backup') {
    return { message: 'A backup goes with the last factor. Replace it instead.' };
  }

  if (entry?.factor.canRemove?.(entry.context) === false) {
    return { message: 'This site does not let members remove this factor.', reason: 'factor_not_removable' };
  }

  if (meetsPolicy(factorStatus) && !meetsPolicy(factorStatus, row.id)) {
    return {
      message: 'This site requires a second factor. Add another before removing this one.',
      reason: 'factor_required',
    };
  }

  return undefined;
}
