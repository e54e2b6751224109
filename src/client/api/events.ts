import type { Ailita } from '../../contract/browser.js';
import type { Client } from '../client.js';
import type { Listener } from '../event-bus.js';
import { canWork } from '../site.js';

export function createEventApi(client: Client): Pick<Ailita, 'on' | 'off'> {
  const { bus, session } = client;

  bus.on('ERROR', ({ context, message }) => context === 'setup' && console.warn('[ailita]', message));

  return {
    off: bus.off,

    // A late listener is told what it would have heard, had it been added before the script ran.
    on(name, listener) {
      if (name === 'AUTH_STATE_CHANGED' && session.isSettled) {
        queueMicrotask(() => bus.emit('AUTH_STATE_CHANGED', session.state, listener as Listener<'AUTH_STATE_CHANGED'>));
      } else if (name === 'ERROR' && !canWork(client.site)) {
        client
          .load('core')
          .then((core) => core.reportSetupProblem(client, listener as Listener<'ERROR'>), console.error);
      }

      return bus.on(name, listener);
    },
  };
}
