import { Secret } from 'otpauth';
import { storeHash } from '../../../../core/passwords/foreign-hashes/imported-hash.js';
import { unknownHash } from '../../../../core/passwords/foreign-hashes/recognise-hash.js';
import { invalidField } from '../../../../platform/http/api-error.js';
import type { Fields } from '../files/fields.js';
import type { IncomingMember } from '../incoming-member.js';
import { present, type Format } from './format.js';

const DIGESTS = new Map([
  ['pbkdf2', 'sha1'],
  ['pbkdf2-sha256', 'sha256'],
  ['pbkdf2-sha512', 'sha512'],
]);

export const keycloak: Format = {
  name: 'keycloak',
  recognises: (row) => 'credentials' in row || 'createdTimestamp' in row || ('username' in row && 'enabled' in row),

  read(row) {
    const [email, username] = [row.text('email'), row.text('username')];
    const credentials = row.objects('credentials');
    const password = credentials.find((credential) => credential.text('type') === 'password');
    const otp = credentials.find((credential) => credential.text('type') === 'otp');
    const others = credentials.filter((credential) => credential !== password && credential !== otp);

    if (row.text('serviceAccountClientId')) {
      return 'other';
    }

    return {
      sourceId: row.text('id'),
      email: email || (username.includes('@') ? username : ''),
      isVerified: email !== '' && row.flag('emailVerified') === true,
      firstName: row.name('firstName'),
      lastName: row.name('lastName'),
      status: row.flag('enabled') === false ? 'SUSPENDED' : 'ACTIVE',
      passwordHash: password && readPassword(password.object('secretData'), password.object('credentialData')),
      otpKey: otp && readOtp(otp.object('secretData'), otp.object('credentialData')),
      metadata: present({
        username,
        attributes: row.object('attributes').values,
        realmRoles: row.list('realmRoles'),
        groups: row.list('groups'),
        factorsNotImported: others.map((other) => other.text('type')).filter((type) => type !== 'password-history'),
      }),
      createdAt: row.time('createdTimestamp'),
    };
  },
};

function readPassword(secret: Fields, settings: Fields): string {
  const algorithm = settings.text('algorithm');
  const iterations = Number(settings.text('hashIterations'));
  const [salt, value] = [secret.text('salt'), secret.text('value')];

  if (DIGESTS.has(algorithm)) {
    return storeHash({ scheme: 'pbkdf2', digest: DIGESTS.get(algorithm), iterations, salt, value });
  }

  if (algorithm !== 'argon2') {
    throw unknownHash(algorithm);
  }

  const parameter = (name: string, fallback: string) =>
    settings.object('additionalParameters').list(name)[0] ?? fallback;
  const parts = [
    `argon2${parameter('type', 'id')}`,
    `v=${parameter('version', '1.3') === '1.0' ? 16 : 19}`,
    `m=${parameter('memory', '7168')},t=${iterations},p=${parameter('parallelism', '1')}`,
    salt.replace(/=+$/, ''),
    value.replace(/=+$/, ''),
  ];

  return storeHash({ scheme: 'argon2', encoded: `$${parts.join('$')}` });
}

function readOtp(secret: Fields, settings: Fields): IncomingMember['otpKey'] {
  const value = secret.literal('value');

  if (settings.text('subType') === 'hotp') {
    throw invalidField('The one-time password', 'is counter-based. Remove it to import this member without it');
  }

  return {
    secret: settings.text('secretEncoding').toUpperCase() === 'BASE32' ? value : Secret.fromUTF8(value).base32,
    algorithm: settings.text('algorithm').replace('Hmac', '') || undefined,
    digits: Number(settings.text('digits')) || undefined,
    period: Number(settings.text('period')) || undefined,
  };
}
