import type { Ailita } from '../../contract/browser.js';
import type { Client } from '../client.js';
import type { Listener } from '../event-bus.js';
import { canWork } from '../site.js';

const EVENTS = ['AUTH_STATE_CHANGED', 'TOKEN_REFRESHED', 'TOKEN_EXPIRED', 'ERROR'] as const;

export function createEventApi(client: Client): Pick<Ailita, 'on' | 'off'> {
  const { bus, session, config } = client;

  for (const name of EVENTS) {
    // Names only: the payloads hold tokens, and people paste their console into bug reports.
    bus.on(name, () => config.debug && console.debug('[ailita]', name, session.state.status));
  }

  bus.on('ERROR', ({ context, message }) => context === 'setup' && console.warn('[ailita]', message));

  return {
    off: bus.off,

    // A late listener is told what it would have heard, had it been added before the script ran.
    on(name, listener) {
      if (name === 'AUTH_STATE_CHANGED' && session.isSettled) {
        queueMicrotask(() => bus.emit('AUTH_STATE_CHANGED', session.state, listener as Listener<'AUTH_STATE_CHANGED'>));
      } else if (name === 'ERROR' && !canWork(client.site)) {
        client.loadCore().then((core) => core.reportSetupProblem(client, listener as Listener<'ERROR'>), console.error);
      }

      return bus.on(name, listener);
    },
  };
}
