import { useMemo } from 'react';
import type { Session } from '../../contract/member.js';
import { session } from '../../index.js';
import { discardable, type Discardable } from './discardable.js';
import { useQuery } from './use-query.js';

export interface UseSessions {
  /** Empty until they have been fetched, and while nobody is signed in. */
  sessions: Session[];
  isLoading: boolean;
  /** The message of the last failure, until the next attempt. */
  error: string | null;
  refresh(): Promise<Session[]>;
  /** Signs one device out. */
  revoke(id: string): Promise<void>;
  /** Signs out every device but this one. */
  revokeAll(): Promise<void>;
}

const NONE: Session[] = [];

const fetchSessions = () => session.list();

/** The devices on which the member is signed in. */
export function useSessions(): Discardable<UseSessions, 'refresh'> {
  const { value, isLoading, error, refresh, change } = useQuery('useSessions()', fetchSessions);

  const methods = useMemo<Pick<UseSessions, 'revoke' | 'revokeAll'>>(
    () => ({
      revoke: async (id) => void (await change(() => session.revoke(id))),
      revokeAll: async () => void (await change(session.revokeAll)),
    }),
    [change],
  );

  return discardable<UseSessions, 'refresh'>({ sessions: value ?? NONE, isLoading, error, refresh, ...methods });
}
