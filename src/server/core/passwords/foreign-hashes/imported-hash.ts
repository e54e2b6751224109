import { z } from 'zod';
import { ApiError } from '../../../platform/http/api-error.js';
import { DIGEST_BYTES, isLegacy, type Digest } from './digests.js';

export const IMPORTED_PREFIX = 'imported:';

const BCRYPT = /^\$2[aby]\$(0[4-9]|[1-3]\d)\$[./A-Za-z\d]{53}$/;
const ARGON2 = /^\$argon2(?:id|i|d)\$(?:v=(?:16|19)\$)?m=(\d+),t=(\d+),p=(\d+)\$([A-Za-z\d+/]+)\$([A-Za-z\d+/]+)$/;

const count = z.number().int().min(1);
const salt = z.base64().max(1400);
/** At least 16 bytes: a wrong password could match a shorter one. */
const derived = z.base64().min(24).max(1400);
const digest = z.custom<Digest>((name) => typeof name === 'string' && Object.hasOwn(DIGEST_BYTES, name));
const scrypt = { cost: count.refine(isPowerOfTwo), blockSize: count, salt, value: derived };

/** What is hashed is the prefix, the password in this encoding (by default UTF-8), and the suffix. */
const input = z.object({
  prefix: salt.optional(),
  suffix: salt.optional(),
  encoding: z.enum(['utf8', 'utf16le', 'latin1']).optional(),
});

const pbkdf2 = input.extend({ scheme: z.literal('pbkdf2'), digest, iterations: count, salt, value: derived });

/** With a key it is an HMAC. */
const oneDigest = input
  .extend({ scheme: z.literal('digest'), digest, key: salt.optional(), value: derived })
  .refine(isWholeDigest);

const importedHash = z.discriminatedUnion('scheme', [
  input.extend({ scheme: z.enum(['bcrypt', 'bcrypt-sha256']), encoded: z.string().regex(BCRYPT) }),
  input.extend({ scheme: z.literal('argon2'), encoded: z.string().max(600).refine(isSoundArgon2) }),
  pbkdf2,
  input.extend({ scheme: z.literal('scrypt'), parallelism: count, ...scrypt }).refine(isSoundScrypt),
  input.extend({ scheme: z.literal('firebase'), signerKey: derived, ...scrypt }).refine(isSoundScrypt),
  oneDigest,
  // Each round hashes the last result, at first the salt, together with the input.
  pbkdf2.extend({ scheme: z.literal('chain') }).refine(isWholeDigest),
  z.object({ scheme: z.literal('any'), readings: z.union([pbkdf2, oneDigest]).array().min(1).max(3) }),
]);

/** Another product's password hash, with all that is needed to check it. Bytes are in base64. */
export type ImportedHash = z.output<typeof importedHash>;

/** The form for a member's row. Refuses a hash that could never match, or whose check would stall the server. */
export function storeHash(candidate: unknown): string {
  const hash = importedHash.safeParse(candidate).data;

  if (!hash) {
    throw new ApiError('invalid_argument', 'The password hash is damaged: a part is missing, cut short or malformed.');
  }

  const excess = excessOf(hash);

  if (excess) {
    throw new ApiError('invalid_argument', `The password hash is too costly to check: ${excess}.`);
  }

  return IMPORTED_PREFIX + JSON.stringify(hash);
}

/** Undefined for a hash that ailita made. */
export function readImportedHash(stored: string): ImportedHash | undefined {
  return stored.startsWith(IMPORTED_PREFIX) ? JSON.parse(stored.slice(IMPORTED_PREFIX.length)) : undefined;
}

/** Sources write a digest either way. The chance that base64 of this length has only hex digits is below 1 in 10^14. */
export function hexOrBase64(text: string): Buffer {
  return Buffer.from(text, /^([\da-f]{2}){16,}$/i.test(text) ? 'hex' : 'base64');
}

/** How many bytes checking it takes. */
export function memoryOf(hash: ImportedHash): number {
  if (hash.scheme === 'argon2') {
    return argon2Parts(hash.encoded).memory * 1024;
  }

  return 'blockSize' in hash ? 128 * hash.cost * hash.blockSize : 0;
}

/** Anyone can make the server check a hash by typing a wrong password, so none may take much over a second. */
function excessOf(hash: ImportedHash, readings = 1): string | false {
  switch (hash.scheme) {
    case 'any':
      return hash.readings.map((reading) => excessOf(reading, hash.readings.length)).find(Boolean) ?? false;

    case 'digest':
      return false;

    case 'chain':
      return hash.iterations > 2 ** 18 + 1 && 'a repeated digest may take at most 262,144 rounds';

    case 'bcrypt':
    case 'bcrypt-sha256':
      return Number(hash.encoded.slice(4, 6)) > 14 && "bcrypt's cost may be at most 14";

    case 'argon2': {
      const { memory, passes, lanes } = argon2Parts(hash.encoded);
      const isCostly = memory > 256 * 1024 || memory * passes > 1024 * 1024 || lanes > 16 || passes > 100;

      return isCostly && 'Argon2 may take at most 256 MiB, 100 passes, 1 GiB over all passes and 16 lanes';
    }

    case 'pbkdf2': {
      const blocks = Math.ceil(Buffer.byteLength(hash.value, 'base64') / DIGEST_BYTES[hash.digest]);
      const budget = hash.digest === 'sha1' ? 6_000_000 : 3_000_000;
      const most = Math.floor((isLegacy(hash.digest) ? 400_000 : budget) / blocks / readings);

      return hash.iterations > most && `PBKDF2 of this length may take at most ${most} iterations`;
    }

    default: {
      const memory = memoryOf(hash);
      const passes = hash.scheme === 'scrypt' ? hash.parallelism : 1;
      const isCostly = memory > 2 ** 27 || memory * passes > 2 ** 28 || hash.blockSize > 32 || passes > 16;

      return isCostly && 'scrypt may take at most 128 MiB, 256 MiB over all passes, r = 32 and p = 16';
    }
  }
}

function argon2Parts(encoded: string) {
  const [, memory, passes, lanes, saltText = '', valueText = ''] = ARGON2.exec(encoded) ?? [];

  return { memory: Number(memory), passes: Number(passes), lanes: Number(lanes), saltText, valueText };
}

/** The library throws on what breaks these rules, which would fail the member's every sign-in. */
function isSoundArgon2(encoded: string): boolean {
  const { memory, passes, lanes, saltText, valueText } = argon2Parts(encoded);
  const holds = (text: string, least: number) => {
    const bytes = Buffer.from(text, 'base64');

    return bytes.length >= least && bytes.length <= 64 && bytes.toString('base64').replace(/=+$/, '') === text;
  };

  return passes >= 1 && lanes >= 1 && memory >= 8 * lanes && holds(saltText, 8) && holds(valueText, 16);
}

function isWholeDigest({ digest, value }: { digest: Digest; value: string }): boolean {
  return Buffer.byteLength(value, 'base64') === DIGEST_BYTES[digest];
}

/** RFC 7914 bounds N by r. */
function isSoundScrypt({ cost, blockSize }: { cost: number; blockSize: number }): boolean {
  return cost < 2 ** (16 * blockSize);
}

function isPowerOfTwo(value: number): boolean {
  return value > 1 && Number.isInteger(Math.log2(value));
}
