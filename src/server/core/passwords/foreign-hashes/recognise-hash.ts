import { ApiError } from '../../../platform/http/api-error.js';
import { firebaseHash } from './firebase-hash.js';
import { NOTATIONS } from './hash-notations.js';
import { storeHash } from './imported-hash.js';

/** Far more than any hash has. It bounds the work of the patterns. */
const MAX_LENGTH = 4000;

/** How Supabase keeps a hash that it took over from Firebase. */
const FBSCRYPT = /^\$fbscrypt\$v=1,n=(\d+),r=(\d+),p=1(?:,ss=([^,$]*))?,sk=([^$]+)\$([^$]+)\$([^$]+)$/;

/** Reads a hash that says what it is, or whose `hasher` (Clerk's column) does, into the form for a member's row. */
export function recogniseHash(text: string, hasher = ''): string {
  if (hasher === 'scrypt_firebase') {
    const [value = '', salt = '', signerKey = '', separator = '', rounds, memoryCost] = text.split('$');

    return firebaseHash({ signerKey, separator, rounds: Number(rounds), memoryCost: Number(memoryCost) }, salt, value);
  }

  const [, memoryCost, rounds, separator = '', signerKey, salt = '', value = ''] = FBSCRYPT.exec(text) ?? [];

  if (signerKey) {
    return firebaseHash({ signerKey, separator, rounds: Number(rounds), memoryCost: Number(memoryCost) }, salt, value);
  }

  for (const [pattern, read] of text.length <= MAX_LENGTH ? NOTATIONS : []) {
    const parts = pattern.exec(text)?.slice(1);
    const candidate = parts && read(parts, hasher);

    if (candidate) {
      return storeHash(candidate);
    }
  }

  throw unknownHash(hasher || /^(md5|sha1|unsalted_\w+|crypt)(?=\$)/.exec(text)?.[0]);
}

/** It never quotes the value, which may be a password in the clear. */
export function unknownHash(name?: string): ApiError {
  const which = name ? ` (${name.slice(0, 40)})` : '';

  return new ApiError(
    'invalid_argument',
    `The password hash is in an unknown format${which}. Remove it to import this member without a password.`,
  );
}
