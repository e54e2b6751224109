import { recogniseHash, unknownHash } from '../../../../core/passwords/foreign-hashes/recognise-hash.js';
import { isObject } from '../files/source-row.js';
import { splitName } from '../incoming-member.js';
import { present, type Format } from './format.js';

export const auth0: Format = {
  name: 'auth0',
  recognises: (row) => ['_id', 'identifiers', 'connection', 'user_id', 'email_verified'].some((key) => key in row),

  read(row) {
    const emails = row.objects('identifiers').filter((identifier) => identifier.text('type') === 'email');
    const email = row.text('email') || (emails[0]?.text('value') ?? '');
    const listed = emails.find((identifier) => identifier.text('value').toLowerCase() === email.toLowerCase());
    const ownId = isObject(row.values._id) ? row.object('_id').text('$oid') : row.text('_id');
    const id = row.text('alt_id') || ownId;
    const hash = row.text('passwordHash') || row.text('password_hash');
    // Auth0 fills an empty name with the email address.
    const whole = splitName(row.name('name').includes('@') ? '' : row.name('name'));

    if (row.values.custom_password_hash) {
      throw unknownHash('custom_password_hash');
    }

    return {
      sourceId: id ? `auth0|${id}` : row.text('user_id'),
      email,
      isVerified: row.flag('email_verified') ?? listed?.flag('verified') ?? false,
      firstName: row.name('given_name') || whole.firstName,
      lastName: row.name('family_name') || whole.lastName,
      phone: row.text('phone_number'),
      status: row.flag('blocked') ? 'SUSPENDED' : 'ACTIVE',
      passwordHash: hash ? recogniseHash(hash) : null,
      metadata: {
        ...row.object('user_metadata').values,
        ...present({ username: row.text('username'), appMetadata: row.object('app_metadata').values }),
      },
      createdAt: row.time('created_at'),
      lastLoginAt: row.time('last_login'),
    };
  },
};
