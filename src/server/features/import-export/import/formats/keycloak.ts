import { Secret } from 'otpauth';
import { storeHash } from '../../../../core/passwords/foreign-hashes/imported-hash.js';
import { recogniseHash, unknownHash } from '../../../../core/passwords/foreign-hashes/recognise-hash.js';
import { invalidField } from '../../../../platform/http/api-error.js';
import { Fields } from '../files/fields.js';
import { unreadable } from '../files/text-file.js';
import type { IncomingMember } from '../incoming-member.js';
import { present, type Format } from './format.js';
import { factorsNotImported, withoutPassword } from './left-behind.js';

const DIGESTS = new Map([
  ['pbkdf2', 'sha1'],
  ['pbkdf2-sha256', 'sha256'],
  ['pbkdf2-sha512', 'sha512'],
]);

const FACTOR_WAS_REQUIRED = "Had to set up a second factor. Here only the tenant's policy can require one.";

export const keycloak: Format = {
  name: 'keycloak',

  recognises(row) {
    // One email address may be a different person in each realm.
    if ('realm' in row && 'users' in row) {
      throw unreadable(
        "The file holds several of Keycloak's realms, and a tenant takes one. Export it with --realm NAME.",
      );
    }

    return 'credentials' in row || 'createdTimestamp' in row || ('username' in row && 'enabled' in row);
  },

  read(row) {
    const [email, username] = [row.text('email'), row.text('username')];
    const credentials = row.objects('credentials');
    const password = credentials.find((credential) => credential.text('type') === 'password');
    const otp = credentials.find(
      (credential) => /^t?otp$/.test(credential.text('type')) && secretOf(credential).values.value,
    );
    const hasHash = password && secretOf(password).text('value') !== '';
    const actions = row.list('requiredActions');

    const others = credentials
      .filter((credential) => credential !== otp)
      .map((credential) => credential.text('type'))
      .filter((type) => !type.startsWith('password'));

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
      passwordHash: hasHash ? readPassword(secretOf(password), settingsOf(password)) : null,
      mustChangePassword: hasHash && (actions.includes('UPDATE_PASSWORD') || password.flag('temporary')),
      otpKey: otp && readOtp(secretOf(otp), settingsOf(otp)),
      hadSecondFactor: row.values.totp === true && others.length === 0,
      metadata: present({
        username,
        attributes: row.object('attributes').values,
        realmRoles: row.list('realmRoles'),
        groups: row.list('groups'),
        factorsNotImported: others,
      }),
      warnings: [
        ...(password && !hasHash ? [withoutPassword('the file has no hash of it')] : []),
        ...(!password && row.text('federationLink') ? [withoutPassword('a directory such as LDAP keeps it')] : []),
        ...factorsNotImported(others),
        ...(actions.some((action) => /^CONFIGURE_|^webauthn/.test(action)) ? [FACTOR_WAS_REQUIRED] : []),
      ],
      createdAt: row.time('createdTimestamp'),
    };
  },
};

/** Before version 8, a credential held its secret and its settings itself. */
function secretOf(credential: Fields): Fields {
  const { secretData, hashedSaltedValue: value, salt } = credential.values;

  return secretData ? credential.object('secretData') : new Fields({ value, salt });
}

function settingsOf(credential: Fields): Fields {
  return credential.values.credentialData ? credential.object('credentialData') : credential;
}

function readPassword(secret: Fields, settings: Fields): string {
  const algorithm = settings.text('algorithm');
  const iterations = Number(settings.text('hashIterations'));
  const [salt, value] = [secret.text('salt'), secret.text('value')];

  if (DIGESTS.has(algorithm)) {
    return storeHash({ scheme: 'pbkdf2', digest: DIGESTS.get(algorithm), iterations, salt, value });
  }

  if (algorithm === 'bcrypt') {
    return recogniseHash(value);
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
