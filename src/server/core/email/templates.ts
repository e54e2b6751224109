import type { Translatable } from '../../../contract/factors.js';
import type { LanguageCode } from '../../../contract/languages.js';
import type { Say } from './texts.js';

/** An email as the queue holds it. It has nothing that a stranger typed, so sign-up cannot be used to send spam. */
export type EmailContent =
  | { kind: 'code'; purpose: string; code: string }
  | { kind: 'factor-added' | 'factor-removed'; label: Translatable }
  | { kind: 'email-changed'; newEmail: string; restoreUrl?: string }
  | { kind: 'email-assigned' }
  | { kind: 'invitation-reminder'; url: string }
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
  /** The gist of a warning that is in another language. */
  inEnglish?: string;
}

export function wordingOf(content: EmailContent, site: string, language: LanguageCode, say: Say): Wording {
  const resetIfNotYou = say('If that was not you, secure this mailbox and then reset your password at once.');
  const contactIfNotYou = say("If you did not expect this, contact the site's support at once.");
  const nameOf = (label: Translatable) => (typeof label === 'string' ? say(label) : (label[language] ?? label.en));

  switch (content.kind) {
    case 'code':
      // The code stays out of the subject, which SMTP servers log and locked phones show.
      return {
        ...codeWording(content.purpose, site, say),
        code: content.code,
        closing: say(
          'The code works once, for 10 minutes. Never share it. If you did not ask for it, ignore this email.',
        ),
      };

    case 'already-registered':
      return {
        subject: say('You already have an account with {0}', site),
        heading: say('You already have an account'),
        lead: say('Someone tried to register this address with {0}. If that was you, sign in with it instead.', site),
        closing: say('Your account has not changed. If it was not you, there is nothing to do.'),
      };

    case 'invitation':
      return {
        subject: say('You are invited to {0}', site),
        heading: say('Join {0}', site),
        lead: say('You have been invited to create an account with {0}.', site),
        link: { label: say('Accept the invitation'), url: content.url },
        closing: say(
          'The link works once, for 7 days. Do not pass it on. If you did not expect it, ignore this email.',
        ),
      };

    case 'new-password-required':
      return {
        subject: say('Choose a new {0} password', site),
        heading: say('Choose a new password'),
        lead: say('An administrator has signed you out. At your next sign-in you will be asked for a new password.'),
        closing: contactIfNotYou,
      };

    case 'password-changed':
      return {
        subject: say('Your {0} password was changed', site),
        heading: say('Your password was changed'),
        lead: say('The password of your {0} account was just changed, and your other devices were signed out.', site),
        closing: resetIfNotYou,
      };

    case 'email-changed':
      return {
        subject: say('Your {0} email address was changed', site),
        heading: say('Your email address was changed'),
        lead: say('Your {0} account now signs in as {1}, and no longer with this address.', site, content.newEmail),
        link: content.restoreUrl ? { label: say('Restore this address'), url: content.restoreUrl } : undefined,
        closing: content.restoreUrl
          ? say('If you did not want this, use the link to get your account back. It works once, for 7 days.')
          : contactIfNotYou,
      };

    case 'email-assigned':
      return {
        subject: say('Your {0} email address was changed', site),
        heading: say('Your email address was changed'),
        lead: say('An administrator has moved your {0} account to this address. Sign in with it from now on.', site),
        closing: contactIfNotYou,
      };

    case 'invitation-reminder':
      return {
        subject: say('You are invited to {0}', site),
        heading: say('Join {0}', site),
        lead: say('This address has no account yet, but it has an invitation. Accept it to sign in.'),
        link: { label: say('Accept the invitation'), url: content.url },
        closing: say('The link works once. Do not pass it on. If you did not try to sign in, ignore this email.'),
      };

    case 'factor-added':
      return {
        subject: say('A security method was added to your {0} account', site),
        heading: say('Your security methods changed'),
        lead: say('This was just added to your account: {0}.', nameOf(content.label)),
        closing: resetIfNotYou,
      };

    case 'factor-removed':
      return {
        subject: say('A security method was removed from your {0} account', site),
        heading: say('Your security methods changed'),
        lead: say('This was just removed from your account: {0}.', nameOf(content.label)),
        closing: resetIfNotYou,
      };

    case 'factors-reset':
      return {
        subject: say('Your {0} security methods were reset', site),
        heading: say('Your security methods were reset'),
        lead: say('An administrator removed all your second factors and signed you out. Sign in to set them up again.'),
        closing: contactIfNotYou,
      };

    case 'personal-token-created':
      return {
        subject: say('A personal token was made for your {0} account', site),
        heading: say('A personal token was made'),
        lead: say('A script that has this token can act as you, until you revoke it or change your password.'),
        closing: resetIfNotYou,
      };

    case 'account-deleted':
      return {
        subject: say('Your {0} account was deleted', site),
        heading: say('Your account was deleted'),
        lead: say('Your {0} account was just deleted, and cannot be restored.', site),
        closing: contactIfNotYou,
      };
  }
}

function codeWording(purpose: string, site: string, say: Say): Pick<Wording, 'subject' | 'heading' | 'lead'> {
  switch (purpose) {
    case 'signup':
      return {
        subject: say('Confirm your email for {0}', site),
        heading: say('Confirm your email'),
        lead: say('Enter this code to finish creating your account.'),
      };

    case 'login':
    case 'sign-in':
      return {
        subject: say('Your sign-in code for {0}', site),
        heading: say('Your sign-in code'),
        lead: say('Enter this code to sign in.'),
      };

    case 'reset':
      return {
        subject: say('Reset your {0} password', site),
        heading: say('Reset your password'),
        lead: say('Enter this code to choose a new password.'),
      };

    case 'setup':
      return {
        subject: say('Confirm your admin account for {0}', site),
        heading: say('Confirm your email'),
        lead: say('Enter this code to finish setting up your admin account.'),
      };

    case 'email-change':
      return {
        subject: say('Confirm your new email for {0}', site),
        heading: say('Confirm your new email'),
        lead: say('Enter this code to make this the address of your account.'),
      };

    default:
      return {
        subject: say('Your verification code for {0}', site),
        heading: say('Confirm that it is you'),
        lead: say('Enter this code to go on with what you began in your account.'),
      };
  }
}
