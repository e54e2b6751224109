import { createCipheriv, createHash, scrypt, timingSafeEqual, type ScryptOptions } from 'node:crypto';
import { promisify } from 'node:util';
import { verify as verifyArgon2 } from '@node-rs/argon2';
import { derivePbkdf2, hasherFor, repeat } from './digests.js';
import { hexOrBase64, type ImportedHash } from './imported-hash.js';

const SCRYPT_MEMORY = 2 ** 28;
const BCRYPT_BYTES = 72;

const deriveScrypt = promisify<Buffer, Buffer, number, ScryptOptions, Buffer>(scrypt);
const bytes = (base64 = '') => Buffer.from(base64, 'base64');

/** Checks a password as the hash's source did: as it was typed, since none of them normalises Unicode. */
export async function importedHashMatches(hash: ImportedHash, typed: string): Promise<boolean> {
  if (hash.scheme === 'any') {
    return (await Promise.all(hash.readings.map((reading) => importedHashMatches(reading, typed)))).includes(true);
  }

  const input = inputOf(hash, typed);

  switch (hash.scheme) {
    case 'bcrypt':
      return verifyBcrypt(input, hash.encoded);
    case 'bcrypt-sha256':
      return verifyBcrypt(Buffer.from(createHash('sha256').update(input).digest('hex')), hash.encoded);
    case 'argon2':
      return verifyArgon2(hash.encoded, typed);
    default: {
      // Earlier releases stored a digest that was written in hex as it was.
      const expected = hexOrBase64(hash.value);
      const actual = await derive(hash, input, expected.length);

      return actual.length === expected.length && timingSafeEqual(actual, expected);
    }
  }
}

/**
 * Whether a match shows that all of what was typed is the password. bcrypt reads only 72 bytes, several schemes cannot tell
 * a NUL from the end, and an encoding of one byte drops the rest of a character.
 */
export function provesWholePassword(hash: ImportedHash, typed: string): boolean {
  if (hash.scheme === 'any') {
    return hash.readings.every((reading) => provesWholePassword(reading, typed));
  }

  const readBytes = bytes(hash.prefix).length + Buffer.byteLength(typed, hash.encoding);
  const isCut = hash.scheme === 'bcrypt' && readBytes >= BCRYPT_BYTES;

  return !isCut && !typed.includes('\0') && !(hash.encoding === 'latin1' && /[\u0100-\uffff]/.test(typed));
}

function inputOf({ prefix, suffix, encoding }: Exclude<ImportedHash, { scheme: 'any' }>, typed: string): Buffer {
  return Buffer.concat([bytes(prefix), Buffer.from(typed, encoding), bytes(suffix)]);
}

/** The library takes 5 MB, and most servers never meet such a hash. */
async function verifyBcrypt(input: Buffer, encoded: string): Promise<boolean> {
  return (await import('@node-rs/bcrypt')).verify(input, encoded);
}

async function derive(hash: Extract<ImportedHash, { value: string }>, input: Buffer, length: number): Promise<Buffer> {
  if (hash.scheme === 'digest') {
    return (await hasherFor(hash.digest, hash.key === undefined ? undefined : bytes(hash.key)))(input);
  }

  const salt = bytes(hash.salt);

  if (hash.scheme === 'chain') {
    const digest = await hasherFor(hash.digest);
    const withInput = (start: Buffer) => digest(Buffer.concat([start, input]));

    return repeat(hash.iterations, salt, withInput);
  }

  if (hash.scheme === 'pbkdf2') {
    return derivePbkdf2(input, salt, hash, length);
  }

  const options = { N: hash.cost, r: hash.blockSize, maxmem: SCRYPT_MEMORY };

  if (hash.scheme === 'scrypt') {
    return deriveScrypt(input, salt, length, { ...options, p: hash.parallelism });
  }

  const key = await deriveScrypt(input, salt, 32, { ...options, p: 1 });

  return createCipheriv('aes-256-ctr', key, Buffer.alloc(16)).update(bytes(hash.signerKey));
}
