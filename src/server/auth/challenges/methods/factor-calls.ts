import { countSend, spaceSends } from '../../../core/attempts/send-limits.js';
import { queueEmail } from '../../../core/email/delivery.js';
import { findMemberById } from '../../../core/members/queries.js';
import { queueSmsCode } from '../../../core/sms/delivery.js';
import { ApiError } from '../../../platform/http/api-error.js';
import type { Services } from '../../../platform/services.js';
import { loadFactorStatus, type FactorStatus, type MemberFactor } from '../../factors/factor-status.js';
import type { AnswerContext, Factor, Preparation, RequestContext } from '../../factors/factor.js';
import type { Challenge, MethodRequest, Prepared, Sent, Verification } from '../challenge.js';
import { whileLocked } from '../locked-challenge.js';
import { saveProgress } from '../queries.js';
import { rememberedLanguage } from '../remembered-language.js';
import { CODE_LIFETIME, isSentCode, newCode, storeCode } from '../sent-codes.js';
import { normaliseCode } from '../typed-code.js';

// What the engine does around each call into a factor, whether the factor is being set up or asked for.

export type FactorRequest = Pick<MethodRequest, 'input' | 'origin'>;

export async function factorStatusIn(services: Services, { tenant, progress }: Challenge): Promise<FactorStatus> {
  const member = await findMemberById(services.db, tenant.id, progress.memberId ?? '');

  if (!member) {
    throw new ApiError('challenge_expired', 'The account is gone. Start again.');
  }

  return loadFactorStatus(services, tenant, member);
}

/** The challenge offered it, but the tenant's settings or the member's factors may have changed since. */
export function requireAmong(entries: MemberFactor[], id: string): MemberFactor {
  const entry = entries.find(({ factor }) => factor.id === id);

  if (!entry) {
    throw new ApiError('method_disabled', 'This method can no longer be used. Choose another, or start again.');
  }

  return entry;
}

export function requestContext({ clock }: Services, { input, origin }: FactorRequest): RequestContext {
  return { input: { ...input, code: input.code && normaliseCode(input.code) }, origin, now: clock.now() };
}

export async function answerContext(
  services: Services,
  factor: Factor,
  request: FactorRequest,
  challenge?: Challenge,
): Promise<AnswerContext<unknown>> {
  const context = requestContext(services, request);
  const { state, sentTo: recipient } = challenge?.progress.prepared?.[factor.id] ?? {};
  const scope = challenge && recipient ? { challengeId: challenge.id, method: factor.id, recipient } : undefined;

  return {
    ...context,
    state,
    isSentCode: scope !== undefined && (await isSentCode(services, scope, context.input.code)),
  };
}

export function factorVerification({ clock }: Services, factor: Factor, enrolledAt: number): Verification {
  const strength = factor.phishingResistant ? 'phr' : '2fa';
  const { id: method, usesMailbox } = factor;

  return { method, kind: 'factor', acr: usesMailbox ? '1fa' : strength, at: clock.now(), usesMailbox, enrolledAt };
}

/** Has a factor prepare: within the limits if it reaches the member, keeping its state, and sending the code that it asks for. */
export async function runPreparation(
  services: Services,
  pending: Challenge,
  factor: Factor,
  prepare: () => Promise<Preparation<unknown> & Pick<Prepared, 'companions'>>,
): Promise<Sent> {
  const countOwnSend = async (locked: Services) => {
    const resendIn = await spaceSends(locked, pending.id, factor.id);

    await countSend(locked, pending.tenant.id, `${factor.id} of ${pending.progress.memberId}`);

    return resendIn;
  };

  // A push leaves while it is being prepared, so it is counted first. A code leaves afterwards, and is counted then, so
  // that a mistyped number costs no wait.
  let resendIn =
    factor.sends && factor.prompt !== 'code' ? await whileLocked(services, pending, countOwnSend) : undefined;

  const { state, options, sendCode, companions } = await prepare();
  const code = newCode();

  await whileLocked(services, pending, async (locked, { id, tenant, progress }) => {
    const prepared = { ...progress.prepared, [factor.id]: { state, sentTo: sendCode?.to, companions } };
    const expiresAt = locked.clock.now() + CODE_LIFETIME;

    await saveProgress(locked, id, { ...progress, prepared });

    if (sendCode || factor.sends) {
      resendIn ??= await countOwnSend(locked);
    }

    if (!sendCode) {
      return;
    }

    // The member's own email has had its count above. Its count as a recipient is one that strangers can use up.
    if (sendCode.to !== progress.email) {
      await countSend(locked, tenant.id, sendCode.to);
    }

    await storeCode(locked, { challengeId: id, method: factor.id, recipient: sendCode.to }, code);

    const language = await rememberedLanguage(locked, pending);

    if (sendCode.channel === 'mail') {
      await queueEmail(
        locked,
        tenant.id,
        { email: sendCode.to, language },
        { kind: 'code', purpose: progress.purpose, code },
        expiresAt,
      );
    } else if (sendCode.channel === 'sms') {
      await queueSmsCode(locked, tenant, { to: sendCode.to, language }, code, expiresAt);
    }
  });

  if (typeof sendCode?.channel === 'function') {
    await sendCode.channel(code);
  }

  return { resendIn, options: options && { ...options } };
}
