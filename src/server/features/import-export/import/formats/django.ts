import { recogniseHash } from '../../../../core/passwords/foreign-hashes/recognise-hash.js';
import type { Fields } from '../files/fields.js';
import { isObject } from '../files/source-row.js';
import { present, type Format } from './format.js';
import { factorsNotImported } from './left-behind.js';

/** The models of django-otp, django-two-factor-auth and django-allauth that hold a second factor. */
const FACTOR_MODEL = /^(otp_\w+|two_factor\w*|phonenumber|webauthn)\.\w*device$|^mfa\.authenticator$/;

/** A dump may hold other models too, and a project may have its own for users. */
function isUser({ model, fields }: Record<string, unknown>): boolean {
  return model === 'auth.user' || (isObject(fields) && 'password' in fields && 'last_login' in fields);
}

export const django: Format = {
  name: 'django',
  recognises: (row) => typeof row.model === 'string' && isObject(row.fields),

  read(row) {
    if (django.recognises(row.values) && !isUser(row.values)) {
      return FACTOR_MODEL.test(row.text('model')) ? factorLeftBehind(row) : 'other';
    }

    const user = row.object('fields');
    const [username, password] = [user.text('username'), user.text('password')];

    return {
      sourceId: row.text('pk'),
      email: user.text('email') || (username.includes('@') ? username : ''),
      isVerified: false,
      firstName: user.name('first_name'),
      lastName: user.name('last_name'),
      status: user.flag('is_active') === false ? 'SUSPENDED' : 'ACTIVE',
      passwordHash: password === '' || password.startsWith('!') ? null : readPassword(password),
      metadata: present({
        username,
        isStaff: user.flag('is_staff'),
        isSuperuser: user.flag('is_superuser'),
        groups: user.values.groups,
      }),
      createdAt: user.time('date_joined'),
      lastLoginAt: user.time('last_login'),
    };
  },
};

/** Django takes a bare digest for unsalted MD5. */
function readPassword(password: string): string {
  return recogniseHash(password, /^[\da-f]{32}$/.test(password) ? 'md5' : '');
}

function factorLeftBehind(row: Fields): { warnings: string[] } {
  const device = row.object('fields');
  const lines = device.flag('confirmed') === false ? [] : factorsNotImported([row.text('model')]);

  return { warnings: lines.map((line) => `The user ${device.list('user').join()}: ${line}`) };
}
