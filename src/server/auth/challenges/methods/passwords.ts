import type { MethodInfo } from '../../../../contract/factors.js';
import { findMemberById } from '../../../core/members/queries.js';
import { checkPassword } from '../../../core/passwords/check-password.js';
import { hashNewPassword } from '../../../core/passwords/passwords.js';
import { ApiError, invalidField } from '../../../platform/http/api-error.js';
import type { Services } from '../../../platform/services.js';
import type { Method, MethodRequest, Verification } from '../challenge.js';

export const PASSWORD: MethodInfo = { id: 'password', label: 'Password', prompt: 'password' };
export const NEW_PASSWORD: MethodInfo = { id: 'new-password', label: 'New password', prompt: 'new-password' };

export function passwordVerification({ clock }: Services): Verification {
  return { method: 'pwd', kind: 'password', acr: '1fa', at: clock.now() };
}

/** Asks a signed-in member for their password again. */
export const passwordMethod: Method = {
  tryKind: 'password',

  async check(services, { tenant, progress }, request) {
    const member = await findMemberById(services.db, tenant.id, progress.memberId ?? '');
    const isRight = (await checkPassword(services, member, passwordIn(request))) !== undefined;

    return isRight ? { status: 'proven', verification: passwordVerification(services) } : undefined;
  },
};

/** Takes the new password at the end of a reset. One that breaks a rule is refused without costing a try. */
export const newPasswordMethod: Method = {
  async check(services, { tenant, progress }, request) {
    const passwordHash = await hashNewPassword(services, passwordIn(request));
    const member = await findMemberById(services.db, tenant.id, progress.memberId ?? '');

    if (member?.mustChangePassword && (await checkPassword(services, member, passwordIn(request)))) {
      throw new ApiError('weak_password', 'The new password must differ from the old one.', {
        reason: 'unchanged',
        fields: { password: 'is unchanged' },
      });
    }

    return { status: 'proven', verification: passwordVerification(services), passwordHash };
  },
};

function passwordIn({ input }: MethodRequest): string {
  if (input.password === undefined) {
    throw invalidField('password', 'is required');
  }

  return input.password;
}
