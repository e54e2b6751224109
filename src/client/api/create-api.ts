import type { Ailita, BuildInfo } from '../../contract/browser.js';
import type { Client } from '../client.js';
import { lazyCall } from '../lazy-call.js';
import { createEventApi } from './events.js';
import { fetchAsMember } from './fetch.js';
import { createLazyCalls, type LoadCalls } from './lazy-calls.js';
import { createModalApi, type ShowModal } from './modals.js';
import { createTokenApi } from './token.js';

/** Puts `window.ailita` together. No method uses `this`, so each can be passed around alone. */
export function createApi(
  client: Client,
  show: ShowModal,
  build: BuildInfo,
  loadCalls: LoadCalls,
): Omit<Ailita, 'watch' | 'isPwaInstalled'> {
  const { session, config, bus, factors } = client;
  const modals = createModalApi(client, show);

  return {
    ...modals,
    ...createEventApi(client),
    token: createTokenApi(client),
    ...createLazyCalls(loadCalls),
    trackUserAction: lazyCall(async () => (await session.start()).track(modals.openLoginModal)),
    fetch: (input, init) => fetchAsMember(client, input, init),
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
