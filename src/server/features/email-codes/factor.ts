import type { Member } from '../../../contract/member.js';
import type { Factor, Preparation } from '../../auth/factors/factor.js';
import { verifySentCode } from '../../auth/factors/sent-code.js';

/** It keeps no address of its own, and so follows the member's when that changes. */
export const emailFactor: Factor<unknown, null> = {
  id: 'email',
  label: 'Email code',
  description: 'A code sent to your email, after your password.',
  kind: 'primary',
  prompt: 'code',
  sends: true,
  usesMailbox: true,

  describePrompt: ({ member }) => ({ codeLength: 6, recipient: member.email }),
  startEnrolment: mailCode,
  finishEnrolment: ({ isSentCode }) => (isSentCode ? { status: 'enrolled', data: null } : { status: 'wrong' }),
  prepare: mailCode,
  verify: verifySentCode,
};

function mailCode({ member }: { member: Member }): Preparation<unknown> {
  return { sendCode: { channel: 'mail', to: member.email } };
}
