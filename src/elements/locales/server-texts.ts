import { REASON_TEXTS } from '../kit/reason-texts.js';

/**
 * What reaches a member's screen in English from the server or the client: the texts of the built-in factors, and errors.
 * No page loads this list: it adds these keys to those that are found in the elements.
 */
export const SERVER_TEXTS = [
  'Authenticator app',
  'Codes from an app on your phone.',
  'Enter the code from your authenticator app.',
  'Scan this with your authenticator app, then enter the code that it shows.',
  'Backup codes',
  'For when your other methods are out of reach.',
  'Enter one of the backup codes that you saved.',
  'Use your fingerprint, face or a security key.',
  'Confirm with your fingerprint, face, screen lock or security key.',
  'Sign in with a passkey',
  'Text message',
  'A code sent to your phone by SMS.',
  'Email code',
  'A code sent to your email, after your password.',
  ...Object.values(REASON_TEXTS),
];
