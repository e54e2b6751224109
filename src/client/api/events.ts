import type { Ailita } from '../../contract/browser.js';
import type { Client } from '../client.js';
import type { BusEvents, Listener } from '../event-bus.js';

const EVENTS = ['AUTH_STATE_CHANGED', 'TOKEN_REFRESHED', 'TOKEN_EXPIRED', 'ERROR'] as const;

export function createEventApi({ bus, session, config, problem }: Client): Pick<Ailita, 'on' | 'off'> {
  /** What a listener would have heard, had it been added before the script ran. */
  const missed: { [Name in keyof BusEvents]?: () => BusEvents[Name] } = {
    AUTH_STATE_CHANGED: () => session.state,
    ERROR: problem && (() => ({ code: problem.error, message: problem.message, context: 'setup' })),
  };

  for (const name of EVENTS) {
    // Names only: the payloads hold tokens, and people paste their console into bug reports.
    bus.on(name, () => config.debug && console.debug('[ailita]', name, session.state.status));
  }

  bus.on('ERROR', ({ context, message }) => context === 'setup' && console.warn('[ailita]', message));

  return {
    off: bus.off,

    on<Name extends keyof BusEvents>(name: Name, listener: Listener<Name>) {
      const current = missed[name];

      if (current && (name === 'ERROR' || session.isSettled)) {
        queueMicrotask(() => bus.emit(name, current(), listener));
      }

      return bus.on(name, listener);
    },
  };
}
