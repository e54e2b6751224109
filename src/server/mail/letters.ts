import type { Translatable } from '../../contract/factors.js';
import type { Purpose } from '../challenges/challenge.js';

/** A mail as the queue holds it. It has nothing that a stranger typed, so sign-up cannot be used to send spam. */
export type Letter =
  | { kind: 'code'; purpose: Purpose; code: string }
  | { kind: 'factor-added' | 'factor-removed'; label: Translatable }
  | { kind: 'email-changed'; newEmail: string }
  | { kind: 'invitation'; url: string }
  | { kind: 'new-password-required' }
  | {
      kind: 'already-registered' | 'password-changed' | 'factors-reset' | 'personal-token-created' | 'account-deleted';
    };

export interface Wording {
  subject: string;
  heading: string;
  lead: string;
  code?: string;
  link?: { label: string; url: string };
  closing: string;
}

const RESET_IF_NOT_YOU = 'If that was not you, secure this mailbox and then reset your password at once.';
const CONTACT_IF_NOT_YOU = "If you did not expect this, contact the site's support at once.";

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
        lead: `Someone tried to register this address with ${site}. If that was you, sign in with it instead.`,
        closing: 'Your account has not changed. If it was not you, there is nothing to do.',
      };

    case 'invitation':
      return {
        subject: `You are invited to ${site}`,
        heading: `Join ${site}`,
        lead: `You have been invited to create an account with ${site}.`,
        link: { label: 'Accept the invitation', url: letter.url },
        closing: 'The link works once, for 7 days. Do not pass it on. If you did not expect it, ignore this email.',
      };

    case 'new-password-required':
      return {
        subject: `Choose a new ${site} password`,
        heading: 'Choose a new password',
        lead: 'An administrator has signed you out. At your next sign-in you will be asked for a new password.',
        closing: CONTACT_IF_NOT_YOU,
      };

    case 'password-changed':
      return {
        subject: `Your ${site} password was changed`,
        heading: 'Your password was changed',
        lead: `The password of your ${site} account was just changed, and your other devices were signed out.`,
        closing: RESET_IF_NOT_YOU,
      };

    case 'email-changed':
      return {
        subject: `Your ${site} email address was changed`,
        heading: 'Your email address was changed',
        lead: `Your ${site} account now signs in as ${letter.newEmail}, and no longer with this address.`,
        closing: CONTACT_IF_NOT_YOU,
      };

    case 'factor-added':
    case 'factor-removed': {
      const change = letter.kind === 'factor-added' ? 'added to' : 'removed from';

      return {
        subject: `A security method was ${change} your ${site} account`,
        heading: 'Your security methods changed',
        lead: `This was just ${change} your account: ${typeof letter.label === 'string' ? letter.label : letter.label.en}.`,
        closing: RESET_IF_NOT_YOU,
      };
    }

    case 'factors-reset':
      return {
        subject: `Your ${site} security methods were reset`,
        heading: 'Your security methods were reset',
        lead: 'An administrator removed all your second factors and signed you out. Sign in to set them up again.',
        closing: CONTACT_IF_NOT_YOU,
      };

    case 'personal-token-created':
      return {
        subject: `A personal token was made for your ${site} account`,
        heading: 'A personal token was made',
        lead: 'A script that has this token can act as you, until you revoke it or change your password.',
        closing: RESET_IF_NOT_YOU,
      };

    case 'account-deleted':
      return {
        subject: `Your ${site} account was deleted`,
        heading: 'Your account was deleted',
        lead: `Your ${site} account was just deleted, and cannot be restored.`,
        closing: CONTACT_IF_NOT_YOU,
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
    case 'sign-in':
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

    case 'email-change':
      return {
        subject: `Confirm your new email for ${site}`,
        heading: 'Confirm your new email',
        lead: 'Enter this code to make this the address of your account.',
      };

    case 'step-up':
    case 'enrol':
    case 'factor-check':
      return {
        subject: `Your verification code for ${site}`,
        heading: 'Confirm that it is you',
        lead: 'Enter this code to go on with what you began in your account.',
      };
  }
}
