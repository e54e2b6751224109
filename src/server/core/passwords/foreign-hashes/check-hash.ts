import { createCipheriv, createHash, pbkdf2, scrypt, timingSafeEqual, type ScryptOptions } from 'node:crypto';
import { promisify } from 'node:util';
import { verify as verifyArgon2 } from '@node-rs/argon2';
import type { ImportedHash } from './imported-hash.js';

const SCRYPT_MEMORY = 2 ** 28;

const derivePbkdf2 = promisify(pbkdf2);
const deriveScrypt = promisify<string, Buffer, number, ScryptOptions, Buffer>(scrypt);

/** Checks a password as the hash's source did: as it was typed, since none of them normalises Unicode. */
export async function importedHashMatches(hash: ImportedHash, typed: string): Promise<boolean> {
  switch (hash.scheme) {
    case 'bcrypt':
      return verifyBcrypt(typed, hash.encoded);
    case 'bcrypt-sha256':
      return verifyBcrypt(createHash('sha256').update(typed).digest('hex'), hash.encoded);
    case 'argon2':
      return verifyArgon2(hash.encoded, typed);
    default: {
      const expected = Buffer.from(hash.value, 'base64');
      const actual = await derive(hash, typed, expected.length);

      return actual.length === expected.length && timingSafeEqual(actual, expected);
    }
  }
}

/** The library takes 5 MB, and most servers never meet such a hash. */
async function verifyBcrypt(typed: string, encoded: string): Promise<boolean> {
  return (await import('@node-rs/bcrypt')).verify(typed, encoded);
}

async function derive(hash: Extract<ImportedHash, { salt: string }>, typed: string, length: number): Promise<Buffer> {
  const salt = Buffer.from(hash.salt, 'base64');

  if (hash.scheme === 'pbkdf2') {
    return derivePbkdf2(typed, salt, hash.iterations, length, hash.digest);
  }

  const options = { N: hash.cost, r: hash.blockSize, maxmem: SCRYPT_MEMORY };

  if (hash.scheme === 'scrypt') {
    return deriveScrypt(typed, salt, length, { ...options, p: hash.parallelism });
  }

  const key = await deriveScrypt(typed, salt, 32, { ...options, p: 1 });

  return createCipheriv('aes-256-ctr', key, Buffer.alloc(16)).update(Buffer.from(hash.signerKey, 'base64'));
}
