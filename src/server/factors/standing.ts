import type { MethodInfo } from '../../contract/factors.js';
import type { Member } from '../../contract/member.js';
import type { MfaPolicy } from '../../contract/tenant.js';
import type { EnrolmentRow, MemberRow } from '../db/schema.js';
import { describeMember } from '../members/describe-member.js';
import type { Services } from '../services.js';
import type { Tenant } from '../tenants/tenant.js';
import type { Factor, MemberContext } from './factor.js';
import { enrolmentsOf, openEnrolment } from './queries.js';
import { isSwitchedOn, methodInfoOf, tenantContext } from './tenant-factors.js';

const POLICIES_BY_STRICTNESS: MfaPolicy[] = ['PASSKEY_ONLY', 'REQUIRED', 'OPTIONAL', 'OFF'];
const MAX_ENROLMENTS_OF_A_FACTOR = 20;

/** One factor, as it stands for one member. */
export interface MemberFactor {
  factor: Factor;
  context: MemberContext<unknown, unknown>;
  /** Whether the tenant and the factor let this member use it. */
  isUsable: boolean;
}

/** All that decides what a member is asked for. */
export interface Standing {
  tenant: Tenant;
  row: MemberRow;
  /** The strictest of the tenant's policy and those of the member's roles. */
  policy: MfaPolicy;
  enrolments: EnrolmentRow[];
  factors: MemberFactor[];
  /** Whether they have a second factor. One that is switched off counts: it must not leave the password alone in charge. */
  hasFactor: boolean;
}

export async function loadStanding(services: Services, tenant: Tenant, row: MemberRow): Promise<Standing> {
  const member = await describeMember(services, tenant, row);
  const enrolments = row.factorMethods === '[]' ? [] : await enrolmentsOf(services.db, row);
  const policy = policyFor(tenant, member);

  const factors = [...services.factors.values()].map((factor) => {
    const own = enrolments
      .filter(({ method }) => method === factor.id)
      .map((stored) => openEnrolment(services, stored));
    const context = { ...tenantContext(tenant, factor), member, enrolments: own };
    const isUsable = policy !== 'OFF' && isSwitchedOn(tenant, factor) && (factor.isAvailable?.(context) ?? true);

    return { factor, context, isUsable };
  });

  const hasFactor = policy !== 'OFF' && enrolments.some(({ kind }) => kind === 'primary');

  return { tenant, row, policy, enrolments, factors, hasFactor };
}

/** The factors that the member can answer with: their default first, and backups last. */
export function answerableFactors({ factors, policy, row, hasFactor }: Standing): MemberFactor[] {
  const held = factors.filter(({ factor, context, isUsable }) => {
    return hasFactor && isUsable && context.enrolments.some((enrolment) => !factor.isUsedUp?.(enrolment));
  });

  // Until they have a passkey, what they had before still guards the adding of one.
  const isPasskeyOnly = policy === 'PASSKEY_ONLY' && held.some(({ factor }) => factor.phishingResistant);
  const rank = ({ factor }: MemberFactor) => (factor.kind === 'backup' ? 2 : Number(factor.id !== row.defaultMethod));

  return held
    .filter(({ factor }) => !isPasskeyOnly || factor.phishingResistant || factor.kind === 'backup')
    .sort((first, second) => rank(first) - rank(second));
}

/** The factors that the member may set up. */
export function enrollableFactors({ factors, policy, hasFactor }: Standing): MemberFactor[] {
  return factors.filter(({ factor, context, isUsable }) => {
    const fitsPolicy = factor.kind === 'backup' ? hasFactor : policy !== 'PASSKEY_ONLY' || factor.phishingResistant;

    return isUsable && fitsPolicy && context.enrolments.length < MAX_ENROLMENTS_OF_A_FACTOR;
  });
}

/** Whether the member has what their policy demands, or would still have without one enrolment. */
export function meetsPolicy({ factors, policy }: Standing, withoutId?: string): boolean {
  if (policy === 'OFF' || policy === 'OPTIONAL') {
    return true;
  }

  return factors.some(({ factor, context, isUsable }) => {
    const counts = factor.kind === 'primary' && (policy === 'REQUIRED' || factor.phishingResistant);

    return isUsable && counts && context.enrolments.some(({ id }) => id !== withoutId);
  });
}

/** How to ask for this factor. */
export function promptOf({ tenant }: Standing, { factor, context }: MemberFactor): MethodInfo {
  return { ...methodInfoOf(tenant, factor), ...factor.describePrompt?.(context) };
}

/** How to set it up, which follows today's settings and not those of an enrolment that it would replace. */
export function setupPromptOf(standing: Standing, entry: MemberFactor): MethodInfo {
  return promptOf(standing, { ...entry, context: { ...entry.context, enrolments: [] } });
}

function policyFor({ settings }: Tenant, member: Member): MfaPolicy {
  const applying = [settings.mfaPolicy, ...member.roles.map((role) => settings.roleMfaPolicies[role.name])];

  return POLICIES_BY_STRICTNESS.find((policy) => applying.includes(policy)) ?? settings.mfaPolicy;
}
