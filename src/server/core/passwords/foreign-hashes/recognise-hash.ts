import { ApiError } from '../../../platform/http/api-error.js';
import { firebaseHash } from './firebase-hash.js';
import { storeHash } from './imported-hash.js';

/** Reads a hash that says what it is, or whose `hasher` (Clerk's column) does, into the form for a member's row. */
export function recogniseHash(text: string, hasher = ''): string {
  const [name = '', ...parts] = text.split('$');

  if (hasher === 'scrypt_firebase') {
    const [salt = '', signerKey = '', separator = '', rounds, memoryCost] = parts;

    return firebaseHash({ signerKey, separator, rounds: Number(rounds), memoryCost: Number(memoryCost) }, salt, name);
  }

  // A peppered hash looks like a plain one, and would never match.
  if (hasher.includes('pepper')) {
    throw unknownHash(hasher);
  }

  if (/^(bcrypt\$)?\$2[aby]\$/.test(text)) {
    return storeHash({ scheme: 'bcrypt', encoded: text.replace(/^bcrypt\$/, '') });
  }

  if (/^(argon2)?\$argon2/.test(text)) {
    return storeHash({ scheme: 'argon2', encoded: text.replace(/^argon2/, '').replace(/=+(?=\$|$)/g, '') });
  }

  if (name === 'bcrypt_sha256') {
    return storeHash({ scheme: 'bcrypt-sha256', encoded: parts.join('$') });
  }

  if (/^pbkdf2_sha(1|256|512)$/.test(name)) {
    const [iterations, salt = '', value] = parts;

    // Django's salt is literal text. Clerk's own `pbkdf2_sha256` has it in base64.
    return storeHash({
      scheme: 'pbkdf2',
      digest: name.replace('pbkdf2_', ''),
      iterations: Number(iterations),
      salt: Buffer.from(salt, hasher === 'pbkdf2_sha256' ? 'base64' : 'utf8').toString('base64'),
      value,
    });
  }

  if (name === 'scrypt') {
    const [cost, salt = '', blockSize, parallelism, value] = parts;

    return storeHash({
      scheme: 'scrypt',
      cost: Number(cost),
      blockSize: Number(blockSize),
      parallelism: Number(parallelism),
      salt: Buffer.from(salt).toString('base64'),
      value,
    });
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
