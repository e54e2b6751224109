import type { MethodInfo } from '../../../contract/factors.js';
import type { MfaPolicy } from '../../../contract/tenant.js';
import { describeMember } from '../../core/members/describe-member.js';
import { heldEmailOf, maskEmail } from '../../core/members/inbox-hold.js';
import { policyFor } from '../../core/tenants/mfa-policy.js';
import { allowsPasswords, type Tenant } from '../../core/tenants/tenant.js';
import type { EnrolmentRow, MemberRow } from '../../platform/db/schema.js';
import type { Services } from '../../platform/services.js';
import type { Factor, MemberContext } from './factor.js';
import { enrolmentsOf, openEnrolment } from './queries.js';
import { isSwitchedOn, methodInfoOf, tenantContext } from './tenant-factors.js';

const MAX_ENROLMENTS_OF_A_FACTOR = 20;

/** One factor, as it stands for one member. */
export interface MemberFactor {
  factor: Factor;
  context: MemberContext<unknown, unknown>;
  /** Whether the tenant and the factor let this member use it. */
  isUsable: boolean;
}

/** All that decides what a member is asked for. */
export interface FactorStatus {
  tenant: Tenant;
  row: MemberRow;
  /** The strictest of the tenant's policy and those of the member's roles. */
  policy: MfaPolicy;
  enrolments: EnrolmentRow[];
  factors: MemberFactor[];
  /** Whether they have a second factor. One that is switched off counts: it must not leave the password alone in charge. */
  hasFactor: boolean;
  /** Whether they have a password that the tenant lets them use. */
  hasPassword: boolean;
}

export async function loadFactorStatus(services: Services, tenant: Tenant, row: MemberRow): Promise<FactorStatus> {
  const member = await describeMember(services, tenant, row);
  const enrolments = row.factorMethods === '[]' ? [] : await enrolmentsOf(services.db, row);
  const policy = policyFor(
    tenant.settings,
    member.roles.map(({ name }) => name),
  );

  // An emailed code is a second factor only after a password. Without one, it is the first step over again.
  const hasPassword = row.passwordHash !== null && allowsPasswords(tenant);
  const addsProof = (factor?: Factor) => hasPassword || !factor?.usesMailbox;

  // During a hold, a factor that relies on the inbox knows the member by their earlier email address.
  const heldEmail = heldEmailOf(services, row);
  const memberFor = (factor: Factor) => (heldEmail && factor.usesMailbox ? { ...member, email: heldEmail } : member);

  const factors = [...services.factors.values()].map((factor) => {
    const own = enrolments
      .filter(({ method }) => method === factor.id)
      .map((stored) => openEnrolment(services, stored));
    const context = { ...tenantContext(tenant, factor), member: memberFor(factor), enrolments: own };
    const isOffered = policy !== 'OFF' && isSwitchedOn(tenant, factor) && addsProof(factor);
    const isUsable = isOffered && (factor.isAvailable?.(context) ?? true);

    return { factor, context, isUsable };
  });

  const hasFactor =
    policy !== 'OFF' &&
    enrolments.some(({ kind, method }) => kind === 'primary' && addsProof(services.factors.get(method)));

  return { tenant, row, policy, enrolments, factors, hasFactor, hasPassword };
}

/** The factors that the member can answer with: their default first, and backups last. */
export function answerableFactors({ factors, policy, row, hasFactor }: FactorStatus): MemberFactor[] {
  const held = factors.filter(({ factor, context, isUsable }) => {
    return hasFactor && isUsable && context.enrolments.some((enrolment) => !factor.isUsedUp?.(enrolment));
  });

  // Until they have a phishing-resistant factor, what they had before still guards the adding of one.
  const isPhishingResistantOnly = policy === 'PASSKEY_ONLY' && held.some(({ factor }) => factor.phishingResistant);
  const rank = ({ factor }: MemberFactor) => (factor.kind === 'backup' ? 2 : Number(factor.id !== row.defaultMethod));

  return held
    .filter(({ factor }) => !isPhishingResistantOnly || factor.phishingResistant || factor.kind === 'backup')
    .sort((first, second) => rank(first) - rank(second));
}

/** The factors that the member may set up. */
export function enrollableFactors({ factors, policy, hasFactor }: FactorStatus): MemberFactor[] {
  return factors.filter(({ factor, context, isUsable }) => {
    const fitsPolicy = factor.kind === 'backup' ? hasFactor : policy !== 'PASSKEY_ONLY' || factor.phishingResistant;

    return isUsable && fitsPolicy && context.enrolments.length < MAX_ENROLMENTS_OF_A_FACTOR;
  });
}

/** Whether the member has what their policy demands, or would still have without one enrolment. */
export function meetsPolicy({ factors, policy }: FactorStatus, withoutId?: string): boolean {
  if (policy === 'OFF' || policy === 'OPTIONAL') {
    return true;
  }

  return factors.some(({ factor, context, isUsable }) => {
    const counts = factor.kind === 'primary' && (policy === 'REQUIRED' || factor.phishingResistant);

    return isUsable && counts && context.enrolments.some(({ id }) => id !== withoutId);
  });
}

/** How to ask for this factor. */
export function promptOf({ tenant, row }: FactorStatus, { factor, context }: MemberFactor): MethodInfo {
  const prompt = { ...methodInfoOf(tenant, factor), ...factor.describePrompt?.(context) };

  return row.heldEmail && prompt.recipient === row.heldEmail
    ? { ...prompt, recipient: maskEmail(row.heldEmail) }
    : prompt;
}

/** How to set it up, which follows today's settings and not those of an enrolment that it would replace. */
export function setupPromptOf(factorStatus: FactorStatus, entry: MemberFactor): MethodInfo {
  return promptOf(factorStatus, { ...entry, context: { ...entry.context, enrolments: [] } });
}
