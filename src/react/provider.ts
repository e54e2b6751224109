import { createElement, Fragment, useEffect, useState, type ReactElement, type ReactNode } from 'react';
import { init } from '../index.js';
import { useBrowserLayoutEffect, useLatest } from './effects.js';
import { createMemberStore, StoreContext, useProvider, type MemberStore } from './member-store.js';
import { pageWidget } from './page-widget.js';

export interface AilitaProviderProps {
  /** The tenant's slug. */
  slug: string;
  /** The server's API, such as `https://auth.example.com/api/v1`. */
  baseUrl: string;
  /** The tenant's `app`, which is its slug. It is used if `slug` is empty. */
  appId?: string;
  /** The server ended the session. Called once, after the app has rendered as signed out and a guard has redirected. Not on sign-out. */
  onSessionExpired?: () => void;
  children?: ReactNode;
}

export type AuthProviderProps = Pick<AilitaProviderProps, 'onSessionExpired' | 'children'>;

/** Starts ailita, or joins the script tag's, and gives the session to the hooks and components inside it. */
export function AilitaProvider({ children, ...settings }: AilitaProviderProps): ReactElement {
  const [store] = useState(createMemberStore);

  // A parent's effects run after its children's, but an earlier sibling's run before them.
  const connection = createElement(Connection, { ...settings, store });

  return createElement(StoreContext.Provider, { value: store }, connection, children);
}

function Connection({ slug, baseUrl, appId, onSessionExpired, store }: AilitaProviderProps & { store: MemberStore }) {
  const tenant = slug || appId;

  useBrowserLayoutEffect(() => {
    void init({ slug: tenant, baseUrl });

    const { bus, session } = pageWidget().client;

    if (session.isSettled) {
      store.write(session.state);
    }

    return bus.on('AUTH_STATE_CHANGED', store.write);
  }, [tenant, baseUrl, store]);

  useExpiry(onSessionExpired);

  return null;
}

/**
 * The event comes before React has rendered the cleared state, which it does within the same task, effects included. The
 * callback waits for the next, so that it has the last word after a guard's own redirect, even one that unmounts the provider.
 */
function useExpiry(onExpired: (() => void) | undefined): void {
  const latest = useLatest(onExpired);

  useEffect(() => pageWidget().ailita.on('TOKEN_EXPIRED', () => setTimeout(() => latest.current?.())), [latest]);
}

/** For a tree that names it. `<AilitaProvider>` provides the session already, so this only checks that there is one above. */
export function AuthProvider({ children, onSessionExpired }: AuthProviderProps): ReactElement {
  useProvider('<AuthProvider>');
  useExpiry(onSessionExpired);

  return createElement(Fragment, null, children);
}
