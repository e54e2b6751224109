import type { InvalidGrantReason } from '../../contract/errors.js';
import { attempt } from '../attempt.js';

/** A hint to other tabs to look at the cookie. It never carries a token or a member. */
export type TabSignal = 'signed-in' | 'signed-out' | 'member-changed' | InvalidGrantReason;

/** Gives the function that signals the other tabs. Two channels are used, since either may be blocked. */
export function connectTabs(slug: string, onSignal: (signal: TabSignal) => void): (signal: TabSignal) => void {
  const name = `ailita_signal_${slug}`;
  const channel = attempt(() => new BroadcastChannel(name));
  let lastHeard: string | undefined;

  const hear = (message: unknown) => {
    if (typeof message === 'string' && message !== lastHeard) {
      lastHeard = message;
      onSignal(message.split(' ')[0] as TabSignal);
    }
  };

  if (channel) {
    channel.onmessage = (event) => hear(event.data);
  }

  addEventListener('storage', (event) => event.key === name && hear(event.newValue));

  return (signal) => {
    const message = `${signal} ${Math.random()}`;

    attempt(() => channel?.postMessage(message));
    attempt(() => {
      localStorage.setItem(name, message);
      localStorage.removeItem(name);
    });
  };
}
