import { ApiError, invalidField } from '../../../platform/http/api-error.js';
import type { Services } from '../../../platform/services.js';
import type { Challenge, Method } from '../challenge.js';
import { factorAnswerMethod, signInAloneMethod } from './factor-answer.js';
import { factorEnrolmentMethod } from './factor-enrolment.js';
import { EMAIL_CODE, inboxMethod } from './inbox.js';
import { NEW_PASSWORD, newPasswordMethod, PASSWORD, passwordMethod } from './passwords.js';

const FIRST_FACTORS: Record<string, Method> = {
  [EMAIL_CODE.id]: inboxMethod,
  [PASSWORD.id]: passwordMethod,
  [NEW_PASSWORD.id]: newPasswordMethod,
};

/** One of the methods that a challenge offers. */
export function methodOf({ factors }: Services, { type, methods, progress }: Challenge, id: string): Method {
  if (!methods.some((offered) => offered.id === id)) {
    throw invalidField(
      'method',
      `must be one that this challenge offers: ${methods.map((offered) => offered.id).join(', ')}`,
    );
  }

  const firstFactor = type === 'EMAIL' || type === 'PASSWORD' ? FIRST_FACTORS[id] : undefined;
  const factor = factors.get(id);

  if (firstFactor) {
    return firstFactor;
  }

  if (!factor) {
    throw new ApiError('method_disabled', 'This server no longer has that factor.');
  }

  if (type === 'ENROLL') {
    return factorEnrolmentMethod(factor);
  }

  return progress.memberId ? factorAnswerMethod(factor) : signInAloneMethod(factor);
}
