import type { AilitaConfig } from '../contract/browser.js';
import type { AilitaEvents } from '../contract/events.js';

export interface BusEvents extends AilitaEvents {
  /** The host's config or the tenant's settings changed. For elements only. */
  settings: undefined;
  /** Something about the account changed, in this tab or another. For elements only. */
  account: undefined;
  /** The page has a session that it did not have: by a sign-in of its own, or from the cookie. */
  'session-began': { isLocal: boolean };
  /** An element has finished a sign-in, which others may have resumed too. For elements only. */
  'flow-ended': undefined;
  /** The host's answer to an element that waits for its own verification: an elevated token, or nothing to cancel. */
  'privileged-access': string | undefined;
}

export type Listener<Name extends keyof BusEvents> = (payload: BusEvents[Name]) => void;

export interface EventBus {
  on<Name extends keyof BusEvents>(name: Name, listener: Listener<Name>): () => void;
  off<Name extends keyof BusEvents>(name: Name, listener: Listener<Name>): void;
  /** Calls every listener, or just one. A listener that was removed meanwhile is left out. */
  emit<Name extends keyof BusEvents>(name: Name, payload: BusEvents[Name], only?: Listener<Name>): void;
}

export function createEventBus(config: AilitaConfig): EventBus {
  const listeners: { [Name in keyof BusEvents]?: Set<Listener<Name>> } = {};

  const off: EventBus['off'] = (name, listener) => {
    listeners[name]?.delete(listener);
  };

  return {
    off,

    on<Name extends keyof BusEvents>(name: Name, listener: Listener<Name>) {
      const ofName: { [Key in Name]?: Set<Listener<Key>> } = listeners;

      (ofName[name] ??= new Set()).add(listener);

      return () => off(name, listener);
    },

    emit(name, payload, only) {
      // Names only: the payloads hold tokens, and people paste their console into bug reports.
      if (config.debug && !only) {
        console.debug('[ailita]', name);
      }

      for (const listener of only ? [only] : [...(listeners[name] ?? [])]) {
        try {
          if (listeners[name]?.has(listener)) {
            listener(payload);
          }
        } catch (error) {
          console.error(error);
        }
      }
    },
  };
}
