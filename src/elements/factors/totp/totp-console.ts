import { define } from '../../kit/define.js';
import { field } from '../../kit/field.js';
import { msg } from '../../kit/texts.js';
import type { PasswordChangePart } from '../password-change-part.js';
import { TotpSetupElement } from './totp-setup-element.js';

define('ailita-totp-setup', TotpSetupElement);

/** The `totpCode` that a change of password needs from a member who has an authenticator app. */
export const totpPasswordChange: PasswordChangePart = {
  read: (value) => ({ totpCode: value('totpCode').trim() || undefined }),

  render({ tenant }, { totpEnabled }, errors) {
    if (!totpEnabled || tenant?.totpAllowed === false) {
      return undefined;
    }

    return field({
      name: 'totpCode',
      label: msg('Code from your authenticator app'),
      autocomplete: 'one-time-code',
      hint: msg('A backup code works too.'),
      error: errors.totpCode,
    });
  },
};
