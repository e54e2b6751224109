import type { MethodInfo } from '../../../../contract/factors.js';
import { countSend, spaceSends } from '../../../core/attempts/send-limits.js';
import { queueEmail } from '../../../core/email/delivery.js';
import type { EmailContent } from '../../../core/email/templates.js';
import { heldEmailOf } from '../../../core/members/inbox-hold.js';
import { invitationReminder } from '../../../core/members/invitation-reminder.js';
import { findMemberById } from '../../../core/members/queries.js';
import { invalidField } from '../../../platform/http/api-error.js';
import type { Services } from '../../../platform/services.js';
import type { Challenge, Method, Progress, Sent, Verification } from '../challenge.js';
import { counterSubjectOf, flowOf } from '../flow.js';
import { whileLocked } from '../locked-challenge.js';
import { rememberedLanguage } from '../remembered-language.js';
import { CODE_LIFETIME, isSentCode, newCode, storeCode, type CodeScope } from '../sent-codes.js';
import { normaliseCode } from '../typed-code.js';

export const EMAIL_CODE: MethodInfo = { id: 'email', label: 'Email code', prompt: 'code', codeLength: 6, sends: true };

export function inboxVerification({ clock }: Services): Verification {
  return { method: EMAIL_CODE.id, kind: 'mailbox', acr: '1fa', at: clock.now(), usesMailbox: true };
}

/** Proves the inbox with six digits. */
export const inboxMethod: Method = {
  tryKind: 'mailed-code',

  send: (services, pending) => whileLocked(services, pending, emailCode),

  async check(services, challenge, { input }) {
    if (input.code === undefined) {
      throw invalidField('code', 'is required');
    }

    if (!(await isSentCode(services, scopeOf(challenge), normaliseCode(input.code)))) {
      return undefined;
    }

    const { tenant, progress } = challenge;
    const member = await findMemberById(services.db, tenant.id, progress.memberId ?? '');
    const heldEmail = member && heldEmailOf(services, member);
    const isOnHold = heldEmail !== undefined && heldEmail !== recipientOf(progress);

    return {
      status: 'proven',
      verification: { ...inboxVerification(services), ...(isOnHold && { isOnHold }) },
    };
  },
};

/** Call it under the email address's lock. */
export async function emailCode(services: Services, challenge: Challenge): Promise<Sent> {
  const { tenant, progress } = challenge;
  const resendIn = await spaceSends(services, challenge.id, EMAIL_CODE.id);
  const code = newCode();
  const { emailFor } = flowOf(services, progress);
  const content = emailFor ? emailFor(progress, code) : await codeOrInvitation(services, challenge, code);
  const recipient = { email: recipientOf(progress), language: await rememberedLanguage(services, challenge) };

  await countSend(services, tenant.id, counterSubjectOf(services, progress));

  // Where no code goes out, one that nobody can type is stored, so that the challenge behaves like any other.
  await storeCode(services, scopeOf(challenge), content?.kind === 'code' ? code : 'unsent');

  if (content) {
    await queueEmail(services, tenant.id, recipient, content, services.clock.now() + CODE_LIFETIME);
  }

  return { resendIn };
}

/** Only the inbox learns whether the email address has an account or an invitation. */
async function codeOrInvitation(
  services: Services,
  { tenant, progress: { purpose, memberId, email } }: Challenge,
  code: string,
): Promise<EmailContent | undefined> {
  return memberId ? { kind: 'code', purpose, code } : invitationReminder(services, tenant, email);
}

function recipientOf({ email, heldEmail }: Progress): string {
  return heldEmail ?? email;
}

function scopeOf({ id, progress }: Challenge): CodeScope {
  return { challengeId: id, method: EMAIL_CODE.id, recipient: recipientOf(progress) };
}
