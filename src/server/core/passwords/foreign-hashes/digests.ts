import { createHash, createHmac, pbkdf2 } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { promisify } from 'node:util';

export const DIGEST_BYTES = {
  md4: 16,
  md5: 16,
  ripemd160: 20,
  sha1: 20,
  sha224: 28,
  sha256: 32,
  sha384: 48,
  sha512: 64,
  whirlpool: 64,
};

export type Digest = keyof typeof DIGEST_BYTES;

/** Rounds that run on the main thread give other requests a turn this often. */
const ROUNDS_IN_TURN = 1024;

const nativePbkdf2 = promisify(pbkdf2);

/** OpenSSL 3 has these only in its legacy provider, which Node.js does not load. */
export function isLegacy(digest: Digest): boolean {
  return digest === 'md4' || digest === 'whirlpool';
}

/** The digest as a function, or with a key its HMAC. */
export async function hasherFor(digest: Digest, key?: Buffer): Promise<(input: Buffer) => Buffer> {
  if (!isLegacy(digest)) {
    return (input) => (key ? createHmac(digest, key) : createHash(digest)).update(input).digest();
  }

  const { createHMAC, createMD4, createWhirlpool } = await import('hash-wasm');
  const plain = digest === 'md4' ? createMD4() : createWhirlpool();
  const hasher = await (key ? createHMAC(plain, key) : plain);

  return (input) => Buffer.from(hasher.init().update(input).digest('binary'));
}

/** Applies `step` to its own result, this many times. */
export async function repeat(rounds: number, first: Buffer, step: (last: Buffer) => Buffer): Promise<Buffer> {
  let last = first;

  for (let round = 1; round <= rounds; round += 1) {
    last = step(last);

    if (round % ROUNDS_IN_TURN === 0) {
      await setImmediate();
    }
  }

  return last;
}

export async function derivePbkdf2(
  password: Buffer,
  salt: Buffer,
  { digest, iterations }: { digest: Digest; iterations: number },
  length: number,
): Promise<Buffer> {
  if (!isLegacy(digest)) {
    return nativePbkdf2(password, salt, iterations, length, digest);
  }

  // hash-wasm's own PBKDF2 would hold the main thread until it is done.
  const hmac = await hasherFor(digest, password);
  const blocks: Buffer[] = [];

  while (blocks.length * DIGEST_BYTES[digest] < length) {
    const block = Buffer.alloc(DIGEST_BYTES[digest]);

    await repeat(iterations, Buffer.concat([salt, Buffer.of(0, 0, 0, blocks.length + 1)]), (last) => {
      const next = hmac(last);

      next.forEach((byte, index) => (block[index] = block.readUInt8(index) ^ byte));

      return next;
    });

    blocks.push(block);
  }

  return Buffer.concat(blocks, length);
}
