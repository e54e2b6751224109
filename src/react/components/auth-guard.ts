import { createElement, forwardRef, useSyncExternalStore, type ReactNode } from 'react';
import { hasRole } from '../../client/has-role.js';
import type { Member } from '../../contract/member.js';
import { useMemberState } from '../member-store.js';
import { inSlot } from './slot.js';
import { wrapElement, type ElementComponent, type ElementProps } from './wrap-element.js';

export interface AuthGuardProps extends ElementProps<{ member: Member }> {
  /** For a member who has all the required roles. */
  children?: ReactNode;
  /** For everyone else. */
  fallback?: ReactNode;
  /** On a server, while the session is being restored, and while that waits for the server to be in reach. */
  loadingFallback?: ReactNode;
  /** The names of the roles that the member must all have. */
  requiredRoles?: readonly string[];
}

const Guard = wrapElement<{ member: Member }, Pick<AuthGuardProps, 'requiredRoles'>>({
  name: 'AuthGuard',
  tag: 'ailita-guard',
  group: 'page',
  properties: ['requiredRoles'],
});

/**
 * Mounts its children only for a signed-in member, so they can count on one. The back end must still check the token.
 * `onSuccess` says that the children are shown, and `onError` that the fallback is.
 */
export const AuthGuard: ElementComponent<AuthGuardProps> = forwardRef(function AuthGuard(
  { children, fallback, loadingFallback, requiredRoles = [], ...props }: AuthGuardProps,
  ref,
) {
  const { user, isRestoring } = useMemberState('<AuthGuard>');
  const isAllowed = user && requiredRoles.every((required) => hasRole(user, required));
  const settled = isAllowed ? children : inSlot('fallback', fallback);

  // The server's element may have come alive, and fired its event, before React listened. A new one fires it again.
  const key = useSyncExternalStore(
    neverChanges,
    () => 'browser',
    () => 'server',
  );

  return createElement(
    Guard,
    { ...props, requiredRoles, key, ref },
    isRestoring ? inSlot('loading', loadingFallback) : settled,
  );
});

function neverChanges(): () => void {
  return () => undefined;
}
