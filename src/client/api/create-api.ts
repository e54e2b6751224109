import type { Ailita, BuildInfo } from '../../contract/browser.js';
import type { Client } from '../client.js';
import { lazyCall } from '../lazy-call.js';
import { createEventApi } from './events.js';
import { fetchAsMember } from './fetch.js';
import { createLazyCalls } from './lazy-calls.js';
import { createModalApi, type ShowModal } from './modals.js';
import { createTokenApi } from './token.js';

/** Puts `window.ailita` together. No method uses `this`, so each can be passed around alone. */
export function createApi(client: Client, show: ShowModal, build: BuildInfo): Omit<Ailita, 'watch' | 'isPwaInstalled'> {
  const { session, config, bus, factors } = client;
  const token = createTokenApi(client);
  const track = lazyCall(async () => (await client.load('session')).track);

  return {
    ...createModalApi(client, show, token),
    ...createEventApi(client),
    token,
    ...createLazyCalls(client),
    // The page may have another URL by the time that the code has come.
    trackUserAction: (action, options) => track({ page: location.origin + location.pathname, ...action }, options),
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
