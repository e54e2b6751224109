import { countedAs } from '../../core/attempts/wrong-tries.js';
import type { Challenge, MethodRequest, Progress, Proof } from '../challenges/challenge.js';

/** What every way of signing in carries to the session that it ends in. */
export interface SignInProgress extends Progress {
  dpopJkt?: string;
  /** A password that takes effect only when the flow completes. */
  passwordHash?: string;
  /** Whether the sign-in's audit entry goes to every webhook. */
  notify?: boolean;
  trustedBrowserId?: string;
  /** The operator's hook spares this sign-in its second step. */
  isWaived?: boolean;
  wantsTrust?: boolean;
}

export interface SignUpProgress extends SignInProgress {
  profile?: { firstName: string; lastName: string };
}

/** The parts that the flows of signing in share. */
export const SIGNING_IN = {
  failureEvent: 'sign-in-failed',
  countedAs,

  keep: (progress: SignInProgress, { passwordHash, verification }: Proof, { input }: MethodRequest) => ({
    passwordHash: passwordHash ?? progress.passwordHash,
    wantsTrust: progress.wantsTrust || (verification?.kind === 'factor' && input.trustBrowser),
  }),

  /** Only the first code: a password that is being chosen proves nothing, and any other proof must age. */
  isRenewedBySending: ({ type, progress }: Challenge) =>
    type === 'EMAIL' && progress.proofs.every(({ kind }) => kind === 'password'),
} as const;
