import { DIGEST_BYTES } from './digests.js';
import { hexOrBase64 } from './imported-hash.js';

/** A hash in the shape that `storeHash` takes, not yet checked. */
type Candidate = Record<string, unknown>;

/** A way of writing a hash down. `hasher` is the name that the source gives it, if any. */
type Notation = [pattern: RegExp, read: (parts: string[], hasher: string) => Candidate | undefined];

const PHPASS_ALPHABET = './0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';

const base64 = (text = '', encoding: BufferEncoding = 'utf8') => Buffer.from(text, encoding).toString('base64');
const valueOf = (text = '') => hexOrBase64(text).toString('base64');
const isHex = (text = '') => /^([\da-f]{2})+$/i.test(text);

/** Where a source's documentation leaves a detail open, each reading is tried. */
const anyOf = (...readings: Candidate[]) => ({ scheme: 'any', readings });

export const NOTATIONS: Notation[] = [
  [
    /^(?:bcrypt\$)?(\$2[aby]\$[^$]*\$[^$]*)(?:\$(.+))?$/,
    ([encoded, pepper], hasher) => {
      // Without its pepper, a peppered hash looks like a plain one, and would never match.
      if (hasher.includes('pepper') !== Boolean(pepper)) {
        return undefined;
      }

      return { scheme: 'bcrypt', encoded, suffix: pepper && base64(pepper) };
    },
  ],
  [/^bcrypt_sha256\$(.*)$/, ([encoded]) => ({ scheme: 'bcrypt-sha256', encoded })],
  [/^(?:argon2)?(\$argon2.*)$/, ([text = '']) => ({ scheme: 'argon2', encoded: text.replace(/=+(?=\$|$)/g, '') })],

  // Django's and Clerk's.
  [/^pbkdf2_(sha1|sha256|sha512)(?:_hex)?\$([^$]*)\$([^$]*)\$([^$]*)(?:\$\d+)?$/, readPbkdf2],
  [
    /^scrypt\$([^$]*)\$([^$]*)\$([^$]*)\$([^$]*)\$([^$]*)$/,
    ([cost, salt, blockSize, parallelism, value]) => scrypt([cost, blockSize, parallelism, salt, value]),
  ],
  [
    /^(md5|sha1)\$([^$]*)\$([\da-f]{32,40})$/i,
    ([digest, salt, value]) => ({ scheme: 'digest', digest, prefix: base64(salt), value: valueOf(value) }),
  ],

  // Werkzeug's.
  [/^\$?scrypt:(\d+):(\d+):(\d+)\$([^$]*)\$([^$]+)$/, scrypt],
  [/^\$?pbkdf2:(\w+):(\d+)\$([^$]*)\$([^$]+)$/, (parts) => readPbkdf2(parts, '')],

  // The PHC string, with Auth0's defaults and OpenSSL's other names for the digests.
  [
    /^\$pbkdf2-([\w-]+)\$(?:(?:i=(\d+))?,?(?:l=\d+)?\$)?([^$]+)\$([^$]+)$/,
    ([name = '', iterations = '100000', salt, value]) => ({
      scheme: 'pbkdf2',
      digest: name
        .toLowerCase()
        .replace(/^(rsa|ssl3)-|withrsa.*|-2$/g, '')
        .replace(/^(ripemd|rmd160)$/, 'ripemd160'),
      iterations: Number(iterations),
      salt: base64(salt, 'base64'),
      value: valueOf(value),
    }),
  ],

  [/^\{s?(md5|sha\d*)\}([\w+/=-]+)$/i, readLdap],
  [/^\$[PH]\$([./\w])([./\w]{8})([./\w]{22})$/, readPhpass],

  // Clerk's. A bare digest does not say how it was made, so its hasher has to.
  [
    /^sha512_symfony\$(\d+)\$([^$]*)\$([^$]+)$/,
    ([iterations, salt, value]) => ({
      scheme: 'chain',
      digest: 'sha512',
      iterations: Number(iterations),
      salt: '',
      suffix: base64(salt && `{${salt}}`),
      value: valueOf(value),
    }),
  ],
  [
    /^hmac_sha256_utf16_b64\$([^$]+)\$(.+)$/,
    ([value, key]) => {
      const hmac = { scheme: 'digest', digest: 'sha256', encoding: 'utf16le', value: valueOf(value) };

      return anyOf(...[base64(key, 'base64'), base64(key), base64(key, 'utf16le')].map((key) => ({ ...hmac, key })));
    },
  ],
  [/^([\da-f]{32,128})(?:\$(.+))?$/i, readBareDigest],
];

function readPbkdf2([digest, iterations, salt, value]: string[], hasher: string): Candidate {
  const withSalt = (encoding: BufferEncoding) => ({
    scheme: 'pbkdf2',
    digest,
    iterations: Number(iterations),
    salt: base64(salt, encoding),
    value: valueOf(value),
  });

  // Django's salt is literal text. Clerk's own `pbkdf2_sha256` has it in base64, and its others may have it in hex.
  if (hasher === 'pbkdf2_sha256') {
    return withSalt('base64');
  }

  return isHex(salt) && isHex(value) ? anyOf(withSalt('hex'), withSalt('utf8')) : withSalt('utf8');
}

function scrypt([cost, blockSize, parallelism, salt, value]: (string | undefined)[]): Candidate {
  const settings = { cost: Number(cost), blockSize: Number(blockSize), parallelism: Number(parallelism) };

  return { scheme: 'scrypt', ...settings, salt: base64(salt), value: valueOf(value) };
}

/** RFC 2307: the digest of the password and the salt, and then the salt. */
function readLdap([name = '', text = '']: string[]): Candidate {
  const digest = name.toLowerCase().replace(/^sha$/, 'sha1');
  const length = new Map(Object.entries(DIGEST_BYTES)).get(digest);
  const bytes = Buffer.from(text, 'base64');

  return {
    scheme: 'digest',
    digest,
    value: bytes.toString('base64', 0, length),
    suffix: bytes.toString('base64', length),
  };
}

/** Its digest is in a base64 of its own, with the lowest bits first. */
function readPhpass([cost = '', salt, text = '']: string[]): Candidate {
  const number = [...text].reduceRight((sum, letter) => sum * 64n + BigInt(PHPASS_ALPHABET.indexOf(letter)), 0n);
  const value = Buffer.from(number.toString(16).padStart(32, '0'), 'hex').reverse().toString('base64');

  return {
    scheme: 'chain',
    digest: 'md5',
    iterations: 2 ** PHPASS_ALPHABET.indexOf(cost) + 1,
    salt: base64(salt),
    value,
  };
}

function readBareDigest([value, salt]: string[], hasher: string): Candidate | undefined {
  const [, digest, salted] = /^(md5|sha1|sha256|sha512)(_salted)?$/.exec(hasher) ?? [];
  const plain = { scheme: 'digest', digest, value: valueOf(value) };

  if (!digest || Boolean(salted) !== Boolean(salt)) {
    return undefined;
  }

  return salt ? anyOf({ ...plain, suffix: base64(salt) }, { ...plain, prefix: base64(salt) }) : plain;
}
