import { deletePersonalTokens } from '../../core/credentials/personal-tokens.js';
import { deleteTrustedBrowsers } from '../../core/credentials/trusted-browsers.js';
import type { CredentialKind } from '../../core/revocation/revoke.js';

export const personalTokens: CredentialKind = {
  name: 'personalTokens',

  endsOn: {
    'signed-out': false,
    'signed-out-everywhere': false,
    'password-changed': true,
    'new-password-required': true,
    'email-changed': false,
    'email-restored': true,
    'first-factor-added': false,
    'factor-removed': false,
    'factors-reset': true,
    'import-distrusted': false,
    // They are refused during a suspension, and work again after it.
    suspended: false,
    unlocked: false,
    deleted: true,
  },

  revoke: (services, member) => deletePersonalTokens(services, member),
};

export const trustedBrowsers: CredentialKind = {
  name: 'trustedBrowsers',

  endsOn: {
    'signed-out': false,
    'signed-out-everywhere': true,
    'password-changed': true,
    'new-password-required': true,
    'email-changed': false,
    'email-restored': true,
    'first-factor-added': false,
    // The trust may have been given with the very factor that is now lost.
    'factor-removed': true,
    'factors-reset': true,
    'import-distrusted': false,
    suspended: true,
    unlocked: false,
    deleted: true,
  },

  revoke: (services, member) => deleteTrustedBrowsers(services, member),
};
