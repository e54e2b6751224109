import type { ErrorCode } from '../../contract/api-response.js';
import type { ErrorDetails } from '../../contract/errors.js';
import type { Problem } from './error-text.js';
import { isOverridden, msg } from './texts.js';

/**
 * The key of an error's text, by its code and its reason. Each key is the English message itself, so that a host can
 * override it by what it sees. The error's `values` fill its places.
 */
export const REASON_TEXTS: { [Key in `${ErrorCode} ${NonNullable<ErrorDetails['reason']>}` | 'network']?: string } = {
  'invalid_argument not_mobile': 'Enter a mobile number with its country code, such as +44 7400 123456.',
  'invalid_argument country_not_allowed': 'Text messages go only to numbers in these countries: {0}.',
  'conflict too_many_tokens': 'An account can have {0} personal tokens. Revoke one first.',
  'conflict unchanged': 'That is the address that your account has now.',
  'conflict already_added': 'This one has been added already.',
  'conflict last_admin': 'This is the only admin. Make another member an admin first.',
  'forbidden factor_required': 'This site requires a second factor. Add another before removing this one.',
  'forbidden factor_not_removable': 'This site does not let members remove this factor.',
  'forbidden cannot_create': 'Your roles do not allow you to create {0}.',
  'forbidden cannot_read': 'Your roles do not allow you to read {0}.',
  'forbidden cannot_update': 'Your roles do not allow you to update {0}.',
  'forbidden cannot_delete': 'Your roles do not allow you to delete {0}.',
  'not_found unknown_id': 'You have nothing with that id.',
  'not_found unknown_factor': 'You have no such factor.',
  'not_found unknown_session': 'You have no such session.',
  'unauthenticated session_ended': 'This session has ended. Sign in again.',
  'invalid_link invitation_gone': 'This invitation was used already, has expired or was withdrawn. Ask for a new one.',
  'factor_unavailable user_not_verified':
    'This device did not ask for a PIN or fingerprint. Sign in another way first.',
  'factor_unavailable no_usable_factor':
    "None of this account's second factors can be used here. Ask the site's administrator to reset them.",
  'factor_unavailable no_factor_to_add': 'This site requires a second factor, but has none that this account can use.',
  'factor_unavailable passkey_needs_minutes':
    'This needs a passkey that has been on your account for {0} minutes. Add one if you have none, and come back then.',
  'factor_unavailable passkey_needs_hours':
    'This needs a passkey that has been on your account for {0} hours. Add one if you have none, and come back then.',
  'factor_unavailable passkey_not_offered': 'This needs a passkey, and this site offers none that you could add.',
  'factor_unavailable factor_needs_minutes':
    'This needs a second factor that has been on your account for {0} minutes. Add one if you have none, and come back then.',
  'factor_unavailable factor_needs_hours':
    'This needs a second factor that has been on your account for {0} hours. Add one if you have none, and come back then.',
  'factor_unavailable factor_not_offered': 'This needs a second factor, and this site offers none that you could add.',
  network: 'Cannot reach {0}. Check the connection, and that the server is running.',
  'network not_loaded': 'Check your connection and that {0} is running, or reload the page.',
};

/** An error's own message, in the page's language if its code and reason have a text. */
export function reasonText({ error = '', reason, values = [], message = '' }: Problem): string {
  const texts: Record<string, string | undefined> = REASON_TEXTS;
  const key = texts[reason ? `${error} ${reason}` : error];

  return key && !isOverridden(message) ? msg({ key, values }) : message;
}
