import { hexOrBase64, readImportedHash, storeHash } from '../../../../core/passwords/foreign-hashes/imported-hash.js';
import { recogniseHash, unknownHash } from '../../../../core/passwords/foreign-hashes/recognise-hash.js';
import type { Fields } from '../files/fields.js';

const PASSWORD_ENCODINGS = new Map([
  ['ascii', 'latin1'],
  ['binary', 'latin1'],
  ['ucs2', 'utf16le'],
]);

/** Reads `custom_password_hash`, in which Auth0 describes a hash that another product made. */
export function readCustomHash(custom: Fields): string {
  const [algorithm, hash, salt] = [custom.text('algorithm'), custom.object('hash'), custom.object('salt')];
  const named = custom.object('password').text('encoding') || 'utf8';
  const encoding = PASSWORD_ENCODINGS.get(named) ?? named;
  const salted = salt.literal('value') && { [salt.text('position') === 'suffix' ? 'suffix' : 'prefix']: bytesOf(salt) };
  const value = hash.text('encoding') ? bytesOf(hash) : hexOrBase64(hash.text('value')).toString('base64');
  const number = (name: string, fallback: number) => Number(custom.text(name) || fallback);

  if (/^(bcrypt|pbkdf2|ldap)$/.test(algorithm) || (algorithm === 'argon2' && encoding === 'utf8' && !salted)) {
    return storeHash({ ...readImportedHash(recogniseHash(hash.text('value'))), ...salted, encoding });
  }

  if (algorithm === 'scrypt') {
    const settings = {
      cost: number('cost', 16_384),
      blockSize: number('blockSize', 8),
      parallelism: number('parallelization', 1),
    };

    return storeHash({ scheme: 'scrypt', ...settings, salt: bytesOf(salt), value, encoding });
  }

  if (algorithm === 'hmac') {
    const key = bytesOf(hash.object('key'));

    return storeHash({ scheme: 'digest', digest: hash.text('digest'), key, value, ...salted, encoding });
  }

  if (/^(md[45]|sha\d+)$/.test(algorithm)) {
    return storeHash({ scheme: 'digest', digest: algorithm, value, ...salted, encoding });
  }

  throw unknownHash(algorithm || 'custom_password_hash');
}

/** In base64. */
function bytesOf(part: Fields): string {
  const encoding = (['hex', 'base64'] as const).find((name) => name === part.text('encoding')) ?? 'utf8';

  return Buffer.from(part.literal('value'), encoding).toString('base64');
}
