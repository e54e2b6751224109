import type { InvalidGrantReason } from '../../contract/errors.js';
import { attempt } from '../attempt.js';

/** A hint to other tabs to look at the cookie. It never carries a token or a member. */
export type TabSignal = 'signed-in' | 'signed-out' | 'member-changed' | InvalidGrantReason;

/** Gives the function that signals the other tabs, through `localStorage` where `BroadcastChannel` is blocked. */
export function connectTabs(slug: string, onSignal: (signal: TabSignal) => void): (signal: TabSignal) => void {
  const name = `ailita_signal_${slug}`;
  const channel = attempt(() => new BroadcastChannel(name));
  const hear = (message: unknown) => typeof message === 'string' && onSignal(message.split(' ')[0] as TabSignal);

  if (channel) {
    channel.onmessage = (event) => hear(event.data);
  } else {
    addEventListener('storage', (event) => event.key === name && hear(event.newValue));
  }

  return (signal) => {
    // A tab that runs an earlier version ignores a message that is the same as the last.
    const message = `${signal} ${Math.random()}`;

    attempt(() => channel?.postMessage(message));
    attempt(() => {
      localStorage.setItem(name, message);
      localStorage.removeItem(name);
    });
  };
}
