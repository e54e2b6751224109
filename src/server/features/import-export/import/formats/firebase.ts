import { firebaseHash } from '../../../../core/passwords/foreign-hashes/firebase-hash.js';
import { invalidField, type ApiError } from '../../../../platform/http/api-error.js';
import { splitName } from '../incoming-member.js';
import { present, type Format } from './format.js';
import { factorsNotImported, withoutPassword } from './left-behind.js';

/** "REDACTED" in base64, which Firebase gives in place of a hash to whoever may not read it. */
export const REDACTED = 'UkVEQUNURUQ';

/** What its command-line tool exports, and what its Admin SDK lists under other names. */
export const firebase: Format = {
  name: 'firebase',
  recognises: (row) => 'localId' in row || ('uid' in row && ('providerData' in row || 'tokensValidAfterTime' in row)),

  read(row, hashConfig) {
    const isRedacted = row.text('passwordHash').startsWith(REDACTED);
    const hash = isRedacted ? '' : row.text('passwordHash');
    const salt = row.text('salt') || row.text('passwordSalt');
    const times = row.object('metadata');
    const providers = [...row.objects('providerUserInfo'), ...row.objects('providerData')];
    const hadPassword = isRedacted || providers.some((provider) => provider.text('providerId') === 'password');

    const factors = [...row.objects('mfaInfo'), ...row.object('multiFactor').objects('enrolledFactors')].map(
      ({ values }) => (values.phoneInfo || values.phoneNumber ? 'phone' : 'other'),
    );

    if (hash && !hashConfig) {
      throw missingHashConfig();
    }

    return {
      sourceId: row.text('localId') || row.text('uid'),
      email: row.text('email'),
      isVerified: row.flag('emailVerified') ?? false,
      ...splitName(row.name('displayName')),
      phone: row.text('phoneNumber'),
      status: row.flag('disabled') ? 'SUSPENDED' : 'ACTIVE',
      passwordHash: hash && hashConfig ? firebaseHash(hashConfig, salt, hash) : null,
      metadata: present({
        customClaims: { ...row.object('customAttributes').values, ...row.object('customClaims').values },
        factorsNotImported: factors,
      }),
      warnings: [
        ...(hadPassword && !hash ? [withoutPassword('Firebase withheld the hash')] : []),
        ...factorsNotImported(factors),
      ],
      createdAt: row.time('createdAt') ?? times.time('creationTime'),
      lastLoginAt: row.time('lastSignedInAt') ?? row.time('lastLoginAt') ?? times.time('lastSignInTime'),
    };
  },
};

export function missingHashConfig(): ApiError {
  return invalidField(
    'hashConfig',
    "is required for Firebase's passwords: give the password hash parameters from its console (--hash-config FILE)",
  );
}
