import { EXTERNAL_AMR } from '../../../contract/access-token.js';
import type { ExpectedStepUp, VerifiedStepUp } from '../../../contract/step-up.js';
import { recordEvent } from '../../core/audit/record.js';
import { describeMember } from '../../core/members/describe-member.js';
import { findLiveSession, type SignedIn } from '../../core/sessions/authenticate.js';
import type { Tenant } from '../../core/tenants/tenant.js';
import { MINUTE, SECOND } from '../../platform/clock.js';
import type { StepUpRow } from '../../platform/db/access-schema.js';
import { inTransaction } from '../../platform/db/transaction.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';
import { hashToken, randomToken } from '../../platform/vault/tokens.js';
import type { Verification } from '../challenges/challenge.js';
import { findSufficient } from '../challenges/verifications.js';
import { loadFactorStatus } from '../factors/factor-status.js';
import { requireRule, tighten, type Rule, type Target } from './rule.js';

const LIFETIME = 5 * MINUTE;

const ANY_VERIFICATION: Rule = { needsVerification: true, acr: 'any', maxAge: 0, label: null };

export interface StepUpEvidence {
  /** Undefined where the matrix asked for none. */
  verification?: Verification;
  /** Whether it was made for this very id. */
  prompted: boolean;
}

/** What a spender expects. Whatever they leave out is not compared. */
export type Expectation = Partial<Omit<ExpectedStepUp, 'action'>> & { action?: string };

export async function issueStepUpId(
  { db, clock }: Services,
  { tenant, member, session }: SignedIn,
  target: Target | undefined,
  { verification, prompted }: StepUpEvidence,
): Promise<string> {
  const stepUpId = randomToken();

  await db
    .insertInto('stepUps')
    .values({
      id: hashToken(stepUpId),
      tenantId: tenant.id,
      memberId: member.id,
      sessionId: session.id,
      ...target,
      verification: verification ? JSON.stringify(verification) : null,
      prompted: prompted ? 1 : 0,
      expiresAt: clock.now() + LIFETIME,
    })
    .execute();

  return stepUpId;
}

/** Spends a step-up id if all of it matches, and if the rules as they stand now still allow it. Otherwise it stays unspent. */
export async function spendStepUp(
  services: Services,
  tenant: Tenant,
  stepUpId: string,
  expected: Expectation,
): Promise<VerifiedStepUp> {
  const id = hashToken(stepUpId);

  const outcome = await inTransaction(services, `step-up ${id}`, async (locked) => {
    const { db, clock } = locked;
    const row = await db
      .selectFrom('stepUps')
      .selectAll()
      .where('id', '=', id)
      .where('tenantId', '=', tenant.id)
      .executeTakeFirst();
    const holder =
      row && row.expiresAt > clock.now()
        ? await findLiveSession(locked, tenant, row.memberId, row.sessionId)
        : undefined;

    if (!row || !holder) {
      return new ApiError('not_found', 'This step-up id is unknown, spent or expired, or its session has ended.');
    }

    const verification: Verification | undefined = JSON.parse(row.verification ?? 'null') ?? undefined;
    const problem = mismatchOf(row, expected) ?? (await shortfallOf(locked, holder, row, verification, expected));
    const about = { memberId: row.memberId, metadata: { resource: row.resource, action: row.action } };

    if (problem) {
      await recordEvent(locked, tenant.id, 'step-up-refused', { ...about, error: problem });

      return new ApiError('forbidden', problem, { reason: 'step_up' });
    }

    await db.deleteFrom('stepUps').where('id', '=', id).execute();

    const { member, session } = holder;

    return {
      success: true as const,
      memberId: member.id,
      role: (await describeMember(locked, tenant, member)).role,
      resource: row.resource,
      action: row.action,
      steppedUp: verification !== undefined,
      acr: verification?.acr ?? session.acr,
      amr: verification ? [verification.method] : JSON.parse(session.amr),
      authTime: Math.floor((verification?.at ?? session.authTime) / SECOND),
      logId: (await recordEvent(locked, tenant.id, 'step-up-used', about)).id,
    };
  });

  // Thrown only now, so that the refusal's audit entry is kept.
  if (outcome instanceof ApiError) {
    throw outcome;
  }

  return outcome;
}

function mismatchOf(row: StepUpRow, expected: Expectation): string | undefined {
  const names = { resource: 'resource', action: 'action', memberId: 'member', sessionId: 'session' } as const;

  for (const field of ['resource', 'action', 'memberId', 'sessionId'] as const) {
    if (expected[field] !== undefined && expected[field] !== row[field]) {
      return `This step-up id is for another ${names[field]}.`;
    }
  }

  // Otherwise one that cost nothing, for something harmless, would pass for a real step-up.
  if (!row.prompted && (expected.resource === undefined || expected.action === undefined)) {
    return 'This step-up id was given with no prompt, so its resource and action have to be named.';
  }

  return undefined;
}

/** Why the id no longer meets the matrix, or does not meet what the spender demands on top. */
async function shortfallOf(
  services: Services,
  { tenant, member }: SignedIn,
  { resource, action, prompted, expiresAt }: StepUpRow,
  verification: Verification | undefined,
  expected: Expectation,
): Promise<string | undefined> {
  let current = ANY_VERIFICATION;

  try {
    current = resource && action ? await requireRule(services, member, { resource, action }) : current;
  } catch (error) {
    if (error instanceof ApiError) {
      return `The member may no longer ${action} ${resource}.`;
    }

    throw error;
  }

  const { needsVerification, acr } = tighten(current, expected);

  if (!needsVerification) {
    return undefined;
  }

  if (
    !verification ||
    !findSufficient([verification], await loadFactorStatus(services, tenant, member), { acr, since: 0 })
  ) {
    return `This step-up id has no verification as strong as ${acr}.`;
  }

  // The host's own word is not bound by the resource's maxAge, but by its token's life.
  const ageWhenIssued = prompted || verification.method === EXTERNAL_AMR ? 0 : expiresAt - LIFETIME - verification.at;

  if (ageWhenIssued > current.maxAge * SECOND) {
    return "The verification behind this step-up id is older than the resource's maxAge allows.";
  }

  const { maxAge } = expected;
  const isRecent =
    maxAge === 0 ? prompted === 1 : services.clock.now() - verification.at <= (maxAge ?? Infinity) * SECOND;

  return isRecent ? undefined : 'The verification behind this step-up id is older than maxAge allows.';
}
