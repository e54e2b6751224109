import { useMemo } from 'react';
import type { ChangePasswordRequest, EmailChangeRequest } from '../../contract/account.js';
import type { TotpOptions } from '../../contract/factors.js';
import type { Member, ProfileChanges } from '../../contract/member.js';
import type { ChallengeStep, Step } from '../../contract/sign-in.js';
import { member } from '../../index.js';
import { unwrap, type Outcome } from '../ailita-error.js';
import { useMemberState } from '../member-store.js';
import { verified } from '../step-up.js';
import { discardable, type Discardable } from './discardable.js';
import { useAttempts } from './use-attempts.js';

interface UserMethods {
  /** Fetches the member from the server. */
  refreshProfile(): Promise<Member>;
  updateProfile(changes: ProfileChanges): Promise<Member>;
  /** Sets or changes the password, and signs out the member's other devices. */
  updatePassword(request: ChangePasswordRequest): Promise<Member>;
  /** Emails a code to the new email address. The step goes to `<ChallengeView>`. */
  startEmailChange(newEmail: string | EmailChangeRequest): Promise<ChallengeStep>;
  /** Starts adding an authenticator app. Nothing counts before `verifyTotp`. */
  initTotp(): Promise<TotpOptions>;
  verifyTotp(code: string | { code: string }): Promise<Step>;
  /** Takes a code from the app, or a backup code. */
  removeTotp(code: string | { code: string }): Promise<void>;
}

export interface UseUser extends UserMethods {
  user: Member | null;
  /** The session is being restored, or a call of this hook is under way. */
  isLoading: boolean;
  /** The message of the last failure, until the next attempt. */
  error: string | null;
  clearError(): void;
}

/** The member's own account. Where the server wants a fresh verification, the step-up modal asks for it. */
export function useUser(): Discardable<UseUser, 'updatePassword' | 'verifyTotp'> {
  const { user, isRestoring } = useMemberState('useUser()');
  const { isBusy, error, clearError, attempt } = useAttempts();

  const methods = useMemo<UserMethods>(() => {
    const run = <Payload>(call: () => Promise<Outcome<Payload>>) => attempt(() => verified(call).then(unwrap));
    const withCode = (code: string | { code: string }) => (typeof code === 'string' ? { code } : code);

    return {
      refreshProfile: () => run(() => member.get().then((reply) => ({ ...reply, payload: reply.payload[0] }))),
      updateProfile: (changes) => run(() => member.update(changes)),
      updatePassword: (request) => run(() => member.changePassword(request)),
      initTotp: () => run(member.initTotp),
      verifyTotp: (code) => run(() => member.verifyTotp(withCode(code))),
      removeTotp: async (code) => void (await run(() => member.removeTotp(withCode(code)))),

      startEmailChange: (newEmail) =>
        run(() => member.startEmailChange(typeof newEmail === 'string' ? { newEmail } : newEmail)),
    };
  }, [attempt]);

  return discardable<UseUser, 'updatePassword' | 'verifyTotp'>({
    user,
    isLoading: isRestoring || isBusy,
    error,
    clearError,
    ...methods,
  });
}
