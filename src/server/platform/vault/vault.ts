import { createCipheriv, createDecipheriv, createHmac, hkdfSync, randomBytes } from 'node:crypto';

const FORMAT = 'v1';
const IV_BYTES = 12;
const TAG_BYTES = 16;
const HASH_KEY_PLACE = 'hash key';

/** Everything that depends on AILITA_SECRET: encryption at rest, and hashes of values short enough to be guessed. */
export class Vault {
  readonly #encryptionKey: Buffer;
  readonly #hashKey: Buffer;

  /** `keptHashKey` is what `sealHashKeyFor` gave when the secret was changed to this one. */
  constructor(secret: string, keptHashKey?: string) {
    this.#encryptionKey = deriveKey(secret, 'ailita encryption');
    this.#hashKey = keptHashKey
      ? Buffer.from(this.open<string>(HASH_KEY_PLACE, keptHashKey), 'base64url')
      : deriveKey(secret, 'ailita hashing');
  }

  /** Encrypts with AES-256-GCM. `place` names the row, so that a value copied to another row does not open. */
  seal(place: string, value: unknown): string {
    const iv = randomBytes(IV_BYTES);
    const cipher = createCipheriv('aes-256-gcm', this.#encryptionKey, iv).setAAD(Buffer.from(place));
    const encrypted = Buffer.concat([cipher.update(JSON.stringify(value), 'utf8'), cipher.final()]);

    return `${FORMAT}.${Buffer.concat([iv, cipher.getAuthTag(), encrypted]).toString('base64url')}`;
  }

  /** Gives back what `seal` was given. Throws if the secret, the place or a byte differs. */
  open<Value>(place: string, sealed: string): Value {
    const bytes = Buffer.from(sealed.slice(FORMAT.length + 1), 'base64url');
    const iv = bytes.subarray(0, IV_BYTES);
    const decipher = createDecipheriv('aes-256-gcm', this.#encryptionKey, iv, { authTagLength: TAG_BYTES })
      .setAAD(Buffer.from(place))
      .setAuthTag(bytes.subarray(IV_BYTES, IV_BYTES + TAG_BYTES));
    const plain = Buffer.concat([decipher.update(bytes.subarray(IV_BYTES + TAG_BYTES)), decipher.final()]);

    return JSON.parse(plain.toString('utf8'));
  }

  /** A keyed hash, which a copy of the database alone cannot be used to reverse. */
  hash(...parts: string[]): string {
    return createHmac('sha256', this.#hashKey).update(JSON.stringify(parts)).digest('base64url');
  }

  /** A hash cannot be made again without its value, so its key is handed on to the next secret. */
  sealHashKeyFor(next: Vault): string {
    return next.seal(HASH_KEY_PLACE, this.#hashKey.toString('base64url'));
  }
}

function deriveKey(secret: string, purpose: string): Buffer {
  return Buffer.from(hkdfSync('sha256', secret, '', purpose, 32));
}
