import type { BrowserFactor } from '../../../contract/browser-factor.js';

export default {
  id: 'totp',

  // Only the set-up needs the code that draws a QR code.
  setup: async (view) => (await import('./setup-view.js')).showTotpSetup(view),
} satisfies BrowserFactor;
