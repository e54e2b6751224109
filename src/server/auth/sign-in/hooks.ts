import type { Member } from '../../../contract/member.js';

/** A sign-in whose first factor has been proven. */
export interface SignInAttempt {
  tenant: { id: string; slug: string };
  member: Member;
  ip: string;
  userAgent: string | null;
  /** What has been proven: `pwd` or `email`. */
  amr: string[];
}

export interface Hooks {
  /**
   * Returns true, within three seconds, to spare this sign-in the prompt for its second factor. That never counts as a
   * verification, and is not asked for a password reset.
   */
  waiveSecondFactor?(attempt: SignInAttempt): boolean | Promise<boolean>;
}

declare module '../../platform/services.js' {
  interface Services {
    hooks: Hooks;
  }
}
