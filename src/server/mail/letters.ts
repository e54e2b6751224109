import type { Purpose } from '../challenges/challenge.js';

/** A mail as the queue holds it. It has nothing that a stranger typed, so sign-up cannot be used to send spam. */
export type Letter =
  { kind: 'code'; purpose: Purpose; code: string } | { kind: 'already-registered' } | { kind: 'password-changed' };

export interface Wording {
  subject: string;
  heading: string;
  lead: string;
  code?: string;
  closing: string;
}

export function wordingOf(letter: Letter, site: string): Wording {
  switch (letter.kind) {
    case 'code':
      // The code stays out of the subject, which mail servers log and locked phones show.
      return {
        ...codeWording(letter.purpose, site),
        code: letter.code,
        closing: 'The code works once, for 10 minutes. Never share it. If you did not ask for it, ignore this email.',
      };

    case 'already-registered':
      return {
        subject: `You already have an account with ${site}`,
        heading: 'You already have an account',
        lead: `Someone tried to sign up to ${site} with this address. If that was you, go back and choose "Sign in".`,
        closing: 'Your account has not changed. If it was not you, there is nothing to do.',
      };

    case 'password-changed':
      return {
        subject: `Your ${site} password was changed`,
        heading: 'Your password was changed',
        lead: `The password of your ${site} account was just changed, and your other devices were signed out.`,
        closing: 'If that was not you, secure this mailbox and then reset your password at once.',
      };
  }
}

function codeWording(purpose: Purpose, site: string): Pick<Wording, 'subject' | 'heading' | 'lead'> {
  switch (purpose) {
    case 'signup':
      return {
        subject: `Confirm your email for ${site}`,
        heading: 'Confirm your email',
        lead: 'Enter this code to finish creating your account.',
      };

    case 'login':
      return {
        subject: `Your sign-in code for ${site}`,
        heading: 'Your sign-in code',
        lead: 'Enter this code to sign in.',
      };

    case 'reset':
      return {
        subject: `Reset your ${site} password`,
        heading: 'Reset your password',
        lead: 'Enter this code to choose a new password.',
      };

    case 'setup':
      return {
        subject: `Confirm your admin account for ${site}`,
        heading: 'Confirm your email',
        lead: 'Enter this code to finish setting up your admin account.',
      };
  }
}
