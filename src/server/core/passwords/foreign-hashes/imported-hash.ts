import { z } from 'zod';
import { ApiError } from '../../../platform/http/api-error.js';

export const IMPORTED_PREFIX = 'imported:';

const BCRYPT = /^\$2[aby]\$(0[4-9]|[1-3]\d)\$[./A-Za-z\d]{53}$/;
const ARGON2 = /^\$argon2(?:id|i|d)\$(?:v=(?:16|19)\$)?m=(\d+),t=(\d+),p=(\d+)\$([A-Za-z\d+/]+)\$([A-Za-z\d+/]+)$/;

const DIGEST_BYTES = { sha1: 20, sha256: 32, sha512: 64 };

const count = z.number().int().min(1);
const salt = z.base64().max(400);
/** At least 16 bytes: a wrong password could match a shorter one. */
const derived = z.base64().min(24).max(400);
const scrypt = { cost: count.refine(isPowerOfTwo), blockSize: count, salt, value: derived };

const importedHash = z.discriminatedUnion('scheme', [
  z.object({ scheme: z.enum(['bcrypt', 'bcrypt-sha256']), encoded: z.string().regex(BCRYPT) }),
  z.object({ scheme: z.literal('argon2'), encoded: z.string().max(600).refine(isSoundArgon2) }),
  z.object({
    scheme: z.literal('pbkdf2'),
    digest: z.enum(['sha1', 'sha256', 'sha512']),
    iterations: count,
    salt,
    value: derived,
  }),
  z.object({ scheme: z.literal('scrypt'), parallelism: count, ...scrypt }).refine(isSoundScrypt),
  z.object({ scheme: z.literal('firebase'), signerKey: derived, ...scrypt }).refine(isSoundScrypt),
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

/** Anyone can make the server check a hash by typing a wrong password, so none may take much over a second. */
function excessOf(hash: ImportedHash): string | false {
  switch (hash.scheme) {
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
      const most = Math.floor((hash.digest === 'sha1' ? 6_000_000 : 3_000_000) / blocks);

      return hash.iterations > most && `PBKDF2 of this length may take at most ${most} iterations`;
    }

    default: {
      const memory = 128 * hash.cost * hash.blockSize;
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

/** RFC 7914 bounds N by r. */
function isSoundScrypt({ cost, blockSize }: { cost: number; blockSize: number }): boolean {
  return cost < 2 ** (16 * blockSize);
}

function isPowerOfTwo(value: number): boolean {
  return value > 1 && Number.isInteger(Math.log2(value));
}
