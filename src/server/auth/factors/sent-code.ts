import type { AnswerContext, MemberContext, Verified, Wrong } from './factor.js';

/** The verdict of a factor whose only proof is the code that the engine sent. */
export function verifySentCode({
  enrolments: [enrolment],
  isSentCode,
}: MemberContext<unknown, unknown> & AnswerContext<unknown>): Verified | Wrong {
  return enrolment && isSentCode ? { status: 'verified', enrolmentId: enrolment.id } : { status: 'wrong' };
}
