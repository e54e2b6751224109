import { browserSupportsWebAuthnAutofill, platformAuthenticatorIsAvailable } from '@simplewebauthn/browser';
import type { BrowserFactor } from '../../../contract/browser-factor.js';
import { support, usePasskey } from './ceremonies.js';
import { onRemoved, onRenamed, onReply } from './signals.js';
import { msg } from '../../kit/texts.js';

/** Every sign-in form fetches this part for autofill, so the views stay out of it. */
const loadView = () => import('./view.js');

export default {
  id: 'passkey',
  support,
  setup: async (view) => (await loadView()).showPasskeyView(view, { isSetup: true }),
  verify: async (view) => (await loadView()).showPasskeyView(view),
  describe: ({ details }) => (details.synced ? msg('Synced passkey') : msg('Passkey')),
  describeOffer: () => msg('Add a passkey'),
  isWorthOffering: platformAuthenticatorIsAvailable,

  signIn: {
    canAutofill: browserSupportsWebAuthnAutofill,
    answer: (options, { signal, autofill }) => usePasskey(options, signal, autofill),
    onReply,
    onRenamed,
    onRemoved,
  },
} satisfies BrowserFactor;
