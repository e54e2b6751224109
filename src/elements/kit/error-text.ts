import type { ApiResponse } from '../../contract/api-response.js';
import { reasonText } from './reason-texts.js';
import { msg } from './texts.js';

export type Problem = Omit<ApiResponse<unknown>, 'payload'>;

/** An error in plain words, for the person at the screen. A wrong set-up keeps its own message, which says how to fix it. */
export function errorText(problem: Problem): string {
  const { error, reason, retryAfter, fields } = problem;

  switch (error) {
    case 'invalid_credentials':
      return fields ? msg('That password is not right.') : msg('That email or password is not right.');
    case 'invalid_code':
      return msg('That code is wrong or has expired.');
    case 'weak_password':
      if (reason === 'unchanged') {
        return msg('Choose a password that differs from the old one.');
      }

      return reason === 'too_long'
        ? msg('Use at most 256 characters.')
        : msg('That password is too common. Choose another.');
    case 'too_many_attempts':
      return retryAfter ? msg('Too many wrong tries.') : msg('Too many wrong codes. Please start again.');
    case 'rate_limited':
      return msg('Too many requests for now.');
    case 'challenge_expired':
      return msg('This took too long. Please start again.');
    case 'account_exists':
      return msg('This email has an account already.');
    case 'account_suspended':
      return msg('This account is suspended. Contact the site for help.');
    case 'signup_closed':
      return msg('Accounts here are by invitation only.');
    case 'method_disabled':
      return msg('This way of signing in is switched off.');
    case 'network':
      return reason === 'not_loaded' && navigator.onLine
        ? msg('This could not be loaded. Check your connection, or reload the page.')
        : msg('Cannot reach the server. Check your connection.');
    case 'unavailable':
    case 'internal_error':
    case 'unexpected_error':
      return msg('Something went wrong on our side. Try again in a moment.');
    default:
      return reasonText(problem);
  }
}

/** The errors that belong beside a field, by the field's name. */
export function fieldErrorsOf(problem: Problem): Record<string, string> {
  const textFor = (name: string) => {
    if (problem.error !== 'invalid_argument') {
      return errorText(problem);
    }

    // A factor's own refusal is a whole sentence, meant for the person.
    if (problem.fields?.[name] === problem.message) {
      return errorText(problem);
    }

    return /email/i.test(name)
      ? msg('Enter an email address like name@example.com.')
      : msg('This is missing or not valid.');
  };

  const names = Object.keys(problem.fields ?? (problem.error === 'invalid_credentials' ? { password: '' } : {}));

  return Object.fromEntries(names.map((name) => [name, textFor(name)]));
}
