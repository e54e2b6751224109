import { hash, verify } from '@node-rs/argon2';
import { ARGON2 } from '../../dist/server/core/passwords/passwords.js';

export function hashWithServerSettings(password) {
  return hash(password, ARGON2);
}

/** Gives a call that is the verification and nothing else. */
export async function bareVerification(password) {
  const stored = await hashWithServerSettings(password);

  return async () => {
    if (!(await verify(stored, password))) {
      throw new Error('Argon2id refused the right password.');
    }
  };
}
