import type { Ailita, BuildInfo } from '../../contract/browser.js';
import { createAuthorizedFetch } from '../authorized-fetch.js';
import type { Client } from '../client.js';
import { createAuthApi } from './auth.js';
import { createEventApi } from './events.js';
import { createMemberApi } from './member.js';
import { createModalApi, type ShowLogin } from './modals.js';
import { createSessionApi } from './sessions.js';
import { createTokenApi } from './token.js';

/** Puts `window.ailita` together. No method uses `this`, so each can be passed around alone. */
export function createApi(client: Client, showLogin: ShowLogin, build: BuildInfo): Ailita {
  const { session, config, bus } = client;

  return {
    ...createModalApi(client, showLogin),
    ...createEventApi(client),
    token: createTokenApi(client),
    session: createSessionApi(client),
    member: createMemberApi(client),
    auth: createAuthApi(client),
    fetch: createAuthorizedFetch(session, config),
    ready: session.ready,
    isInitialized: () => session.isSettled,
    getBuildInfo: () => ({ ...build }),

    setConfig(changes) {
      Object.assign(config, changes);
      bus.emit('settings', undefined);
    },
  };
}
