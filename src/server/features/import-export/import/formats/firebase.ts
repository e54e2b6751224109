import { firebaseHash } from '../../../../core/passwords/foreign-hashes/firebase-hash.js';
import { invalidField, type ApiError } from '../../../../platform/http/api-error.js';
import { splitName } from '../incoming-member.js';
import { present, type Format } from './format.js';

export const firebase: Format = {
  name: 'firebase',
  recognises: (row) => 'localId' in row,

  read(row, hashConfig) {
    const hash = row.text('passwordHash');

    if (hash && !hashConfig) {
      throw missingHashConfig();
    }

    return {
      sourceId: row.text('localId'),
      email: row.text('email'),
      isVerified: row.flag('emailVerified') ?? false,
      ...splitName(row.name('displayName')),
      phone: row.text('phoneNumber'),
      status: row.flag('disabled') ? 'SUSPENDED' : 'ACTIVE',
      passwordHash: hash && hashConfig ? firebaseHash(hashConfig, row.text('salt'), hash) : null,
      metadata: present({
        customClaims: row.object('customAttributes').values,
        factorsNotImported: row.objects('mfaInfo').map((factor) => (factor.values.phoneInfo ? 'phone' : 'other')),
      }),
      createdAt: row.time('createdAt'),
      lastLoginAt: row.time('lastSignedInAt') ?? row.time('lastLoginAt'),
    };
  },
};

export function missingHashConfig(): ApiError {
  return invalidField(
    'hashConfig',
    "is required for Firebase's passwords: give the password hash parameters from its console (--hash-config FILE)",
  );
}
