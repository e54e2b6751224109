import { useMemo } from 'react';
import type { Member } from '../../contract/member.js';
import type { LoginRequest, SignupRequest, Step } from '../../contract/sign-in.js';
import { auth, signOut } from '../../index.js';
import { unwrap } from '../ailita-error.js';
import { useMemberState } from '../member-store.js';
import { useAttempts } from './use-attempts.js';

export interface UseAuth {
  user: Member | null;
  isAuthenticated: boolean;
  /** The session is being restored, or a call of this hook is under way. */
  isLoading: boolean;
  /** The message of the last failure, until the next attempt. */
  error: string | null;
  /**
   * Without a password it emails a code. A step whose `status` is `CHALLENGE` goes to `<ChallengeView>`.
   *
   * @param extra More fields for the request, such as `webhookNotification`.
   */
  login(email: string, password?: string, extra?: Record<string, unknown> | Partial<LoginRequest>): Promise<Step>;
  /** Resolves with the challenge for the emailed code. */
  signup(request: SignupRequest): Promise<Step>;
  /** Signs this browser out in every tab, offline too. */
  logout(): Promise<void>;
  clearError(): void;
}

/** Who is signed in, and signing in and out with your own forms. */
export function useAuth(): UseAuth {
  const { user, isRestoring } = useMemberState('useAuth()');
  const { isBusy, error, clearError, attempt } = useAttempts();

  const methods = useMemo<Pick<UseAuth, 'login' | 'signup' | 'logout'>>(
    () => ({
      login: (email, password, extra) => attempt(() => auth.login({ ...extra, email, password }).then(unwrap)),
      signup: (request) => attempt(() => auth.signup(request).then(unwrap)),
      logout: () => attempt(() => signOut()),
    }),
    [attempt],
  );

  return { user, isAuthenticated: user !== null, isLoading: isRestoring || isBusy, error, clearError, ...methods };
}
