import { invalidField } from '../../http/api-error.js';
import { hashNewPassword } from '../../members/passwords.js';
import type { Method } from '../challenge.js';

/** Takes the new password at the end of a reset. One that breaks a rule is refused without costing a try. */
export const newPassword: Method = {
  async check(_services, _challenge, { password }) {
    if (password === undefined) {
      throw invalidField('password', 'is required');
    }

    return { amr: 'pwd', passwordHash: await hashNewPassword(password) };
  },
};
