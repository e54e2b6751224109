import type { CredentialKind } from '../../core/revocation/revoke.js';

/** Whatever is pending for a member or their email address. */
export const challenges: CredentialKind = {
  name: 'challenges',

  endsOn: {
    // One that began in a session cannot complete without it.
    'signed-out': false,
    'signed-out-everywhere': true,
    'password-changed': true,
    'new-password-required': true,
    'email-changed': true,
    'email-restored': true,
    // What was under way was allowed on a password and an inbox, which no longer suffice.
    'first-factor-added': true,
    'factor-removed': false,
    'factors-reset': true,
    'import-distrusted': true,
    suspended: true,
    unlocked: false,
    deleted: true,
  },

  async revoke({ db }, { id, tenantId, email }, { exceptChallengeId = '' }) {
    const { numDeletedRows } = await db
      .deleteFrom('challenges')
      .where((where) => where.or([where.and({ tenantId, email }), where('memberId', '=', id)]))
      .where('id', '!=', exceptChallengeId)
      .executeTakeFirstOrThrow();

    return Number(numDeletedRows);
  },
};
