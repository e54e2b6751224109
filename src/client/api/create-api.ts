import { createStepUp } from './step-up.js';
import type { Ailita, BuildInfo } from '../../contract/browser.js';
import { createAuthorizedFetch } from '../authorized-fetch.js';
import type { Client } from '../client.js';
import { createEventApi } from './events.js';
import { createLazyCalls, type LoadCalls } from './lazy-calls.js';
import { createModalApi, type Modals } from './modals.js';
import { createTokenApi } from './token.js';

/** Puts `window.ailita` together. No method uses `this`, so each can be passed around alone. */
export function createApi(
  client: Client,
  modals: Modals,
  build: BuildInfo,
  loadCalls: LoadCalls,
): Omit<Ailita, 'watch' | 'isPwaInstalled'> {
  const { session, config, bus, factors } = client;
  const stepUp = createStepUp(client, modals);

  return {
    ...createModalApi(client, modals, stepUp),
    ...createEventApi(client),
    token: createTokenApi(client),
    ...createLazyCalls(client, loadCalls),
    fetch: createAuthorizedFetch(session, config, stepUp),
    replaceUserToken: (token) => bus.emit('privileged-access', token),
    cancelRequestForPrivilegedAccess: () => bus.emit('privileged-access', undefined),
    ready: session.ready,
    isInitialized: () => session.isSettled,
    getBuildInfo: () => ({ ...build }),

    registerFactor(factor) {
      if (!factor?.id || factors.has(factor.id)) {
        throw new TypeError('ailita: a factor needs an id that is not registered yet.');
      }

      factors.set(factor.id, factor);
    },

    setConfig(changes) {
      Object.assign(config, changes);
      bus.emit('settings', undefined);
    },
  };
}
