import type { Ailita } from '../../contract/browser.js';
import * as exported from '../../index.js';
import { useProvider } from '../member-store.js';

// The named exports look the page's client up when they are called, so this exists on a server too.
const client: Ailita = { ...exported, fetch: exported.authorizedFetch };

/** The client, with every member of `window.ailita`. Call them from effects and handlers. */
export function useAilita(): Ailita {
  useProvider('useAilita()');

  return client;
}
