import { createContext, useContext, useSyncExternalStore } from 'react';
import type { AuthState } from '../contract/events.js';
import type { Member } from '../contract/member.js';

export interface MemberState {
  user: Member | null;
  /** Start-up has not settled, or there is a session and the server is out of reach. */
  isRestoring: boolean;
}

export interface MemberStore {
  read(): MemberState;
  write(state: AuthState): void;
  subscribe(listener: () => void): () => void;
}

/** What a server renders, and so what every part of a page hydrates with, however late that happens. */
const RESTORING: MemberState = { user: null, isRestoring: true };

export const StoreContext = createContext<MemberStore | undefined>(undefined);

export function createMemberStore(): MemberStore {
  const listeners = new Set<() => void>();
  let current = RESTORING;

  return {
    read: () => current,

    write({ member, status }) {
      const next = { user: member, isRestoring: status === 'unreachable' };

      if (next.user !== current.user || next.isRestoring !== current.isRestoring) {
        current = next;
        listeners.forEach((listener) => listener());
      }
    },

    subscribe(listener) {
      listeners.add(listener);

      return () => listeners.delete(listener);
    },
  };
}

/** `asker` is the hook or component to name if there is no provider. */
export function useProvider(asker: string): MemberStore {
  const store = useContext(StoreContext);

  if (!store) {
    throw new Error(`ailita: ${asker} must be inside <AilitaProvider>.`);
  }

  return store;
}

export function useMemberState(asker: string): MemberState {
  const { subscribe, read } = useProvider(asker);

  return useSyncExternalStore(subscribe, read, () => RESTORING);
}
