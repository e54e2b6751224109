import { msg } from '@lit/localize';
import type { ApiResponse } from '../../contract/api-response.js';

export type Problem = Omit<ApiResponse<unknown>, 'payload'>;

/** An error in plain words, for the person at the screen. A wrong set-up keeps its own message, which says the mend. */
export function errorText({ error, message, reason, retryAfter }: Problem): string {
  switch (error) {
    case 'invalid_credentials':
      return msg('That email or password is not right.');
    case 'invalid_code':
      return msg('That code is wrong or has expired.');
    case 'weak_password':
      return reason === 'too_long'
        ? msg('Use at most 256 characters.')
        : msg('That password is too common. Choose another.');
    case 'too_many_attempts':
      return retryAfter ? msg('Too many wrong tries.') : msg('Too many wrong codes. Start again to get a new one.');
    case 'rate_limited':
      return msg('Too many requests for now.');
    case 'challenge_expired':
      return msg('This took too long. Start again to get a new code.');
    case 'account_exists':
      return msg('This email already has an account. Sign in instead.');
    case 'account_suspended':
      return msg('This account is suspended. Contact the site for help.');
    case 'signup_closed':
      return msg('Accounts here are by invitation only.');
    case 'method_disabled':
      return msg('This way of signing in is switched off.');
    case 'network':
      return msg('Cannot reach the server. Check your connection.');
    case 'unavailable':
    case 'internal_error':
      return msg('Something went wrong on our side. Try again in a moment.');
    default:
      return message ?? '';
  }
}

/** The errors that belong beside a field, by the field's name. */
export function fieldErrorsOf(problem: Problem): Record<string, string> {
  const textFor = (name: string) => {
    if (problem.error !== 'invalid_argument') {
      return errorText(problem);
    }

    return name === 'email'
      ? msg('Enter an email address like name@example.com.')
      : msg('This is too long or not valid.');
  };

  const names = problem.error === 'invalid_credentials' ? ['password'] : Object.keys(problem.fields ?? {});

  return Object.fromEntries(names.map((name) => [name, textFor(name)]));
}
