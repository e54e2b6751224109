import type { ErrorCode } from './api-response.js';
import type { Member } from './member.js';

/**
 * `unreachable` means that the page loaded with a stored session and cannot reach the server. There is no member yet,
 * and the session comes back by itself.
 */
export type AuthStatus = 'authenticated' | 'unauthenticated' | 'unreachable';

export interface AuthState {
  status: AuthStatus;
  isAuthenticated: boolean;
  accessToken: string | null;
  /** When the access token expires, in milliseconds since the epoch on this device's clock. */
  expiresAt: number | null;
  member: Member | null;
}

/** Each event's payload, by the event's name. */
export interface AilitaEvents {
  /**
   * Fired once start-up has settled, and then on sign-in, sign-out and a change to the member, in every tab. A listener
   * that is added later is called once with the current state.
   */
  AUTH_STATE_CHANGED: AuthState;
  /** A new access token took the place of the last. */
  TOKEN_REFRESHED: { accessToken: string; expiresAt: number };
  /** The server ended the session. Fired once, when all state is already cleared, and not on sign-out. */
  TOKEN_EXPIRED: { expiredAt: number };
  /** A failure in the background, a wrong set-up, or a bug. `context` is then `refresh`, `setup` or `bug`. */
  ERROR: { code: ErrorCode; message: string; context?: string };
}
