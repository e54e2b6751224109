import type { Member } from '../../../contract/member.js';
import type { Factor, Preparation } from '../../auth/factors/factor.js';
import { verifySentCode } from '../../auth/factors/sent-code.js';

/** It keeps no email of its own, and so follows the member's when that changes. */
export const emailFactor: Factor<unknown, null> = {
  id: 'email',
  label: 'Email code',
  description: 'A code sent to your email, after your password.',
  kind: 'primary',
  prompt: 'code',
  sends: true,
  usesMailbox: true,

  describePrompt: ({ member }) => ({ codeLength: 6, recipient: member.email }),
  startEnrolment: emailCode,
  finishEnrolment: ({ isSentCode }) => (isSentCode ? { status: 'enrolled', data: null } : { status: 'wrong' }),
  prepare: emailCode,
  verify: verifySentCode,
};

function emailCode({ member }: { member: Member }): Preparation<unknown> {
  return { sendCode: { channel: 'mail', to: member.email } };
}
