import { recogniseHash } from '../../../../core/passwords/foreign-hashes/recognise-hash.js';
import { isObject } from '../files/source-row.js';
import { present, type Format } from './format.js';

/** A dump may hold other models too, and a project may have its own for users. */
function isUser({ model, fields }: Record<string, unknown>): boolean {
  return model === 'auth.user' || (isObject(fields) && 'password' in fields && 'last_login' in fields);
}

export const django: Format = {
  name: 'django',
  recognises: (row) => typeof row.model === 'string' && isObject(row.fields),

  read(row) {
    if (django.recognises(row.values) && !isUser(row.values)) {
      return 'other';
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
      passwordHash: password === '' || password.startsWith('!') ? null : recogniseHash(password),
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
