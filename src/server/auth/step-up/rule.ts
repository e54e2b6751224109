import type { RequiredAcr } from '../../../contract/account.js';
import { withoutDirectionControls } from '../../../contract/names.js';
import type { Action } from '../../../contract/permissions.js';
import type { Tightening } from '../../../contract/step-up.js';
import { levelOf } from '../../core/roles/matrix.js';
import { findResource } from '../../core/roles/resources.js';
import type { MemberRow } from '../../platform/db/schema.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';

const ACR_BY_STRICTNESS: RequiredAcr[] = ['phr', '2fa', 'any'];

export interface Target {
  resource: string;
  action: Action;
}

/** What the matrix and the resource demand of one member for one action. */
export interface Rule extends Required<Tightening> {
  needsVerification: boolean;
  label: string | null;
}

/** The rule as it stands now. A deny is thrown: nothing that a caller asks for turns it. */
export async function requireRule(services: Services, member: MemberRow, { resource, action }: Target): Promise<Rule> {
  const row = await findResource(services.db, member.tenantId, resource);

  if (!row) {
    throw new ApiError(
      'forbidden',
      `There is no resource "${resource}". An admin has to create it, and give a role a level for it.`,
    );
  }

  const label = row.label && withoutDirectionControls(row.label);
  const level = await levelOf(services, member.tenantId, member.id, resource, action);

  if (level === 0) {
    throw new ApiError('forbidden', `Your roles do not allow you to ${action} ${label ?? resource}.`, {
      reason: `cannot_${action}`,
      values: [label ?? resource],
    });
  }

  return { needsVerification: level === 2, acr: row.acr, maxAge: row.maxAge, label };
}

/** Adds what a caller asks for. Asking for anything makes a verification necessary. */
export function tighten(rule: Rule, { acr, maxAge, forceStepUp }: Tightening & { forceStepUp?: boolean }): Rule {
  return {
    ...rule,
    needsVerification: rule.needsVerification || forceStepUp === true || acr !== undefined || maxAge !== undefined,
    acr: ACR_BY_STRICTNESS.find((candidate) => candidate === acr || candidate === rule.acr) ?? rule.acr,
    maxAge: forceStepUp ? 0 : Math.min(rule.maxAge, maxAge ?? Infinity),
  };
}
