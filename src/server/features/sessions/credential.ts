import type { CredentialKind } from '../../core/revocation/revoke.js';

export const sessions: CredentialKind = {
  name: 'sessions',

  endsOn: {
    'signed-out': true,
    'signed-out-everywhere': true,
    'password-changed': true,
    'new-password-required': true,
    'email-changed': false,
    'email-restored': true,
    'first-factor-added': false,
    'factor-removed': false,
    'factors-reset': true,
    'import-distrusted': false,
    suspended: true,
    // A session from before the suspension must not come back to life.
    unlocked: true,
    deleted: true,
  },

  // The row stays, so that its browser is told why it ended. Step-up ids die with their session.
  async revoke({ db, clock }, member, { onlySessionId, exceptSessionId }) {
    const { numUpdatedRows } = await db
      .updateTable('sessions')
      .set({ revokedAt: clock.now() })
      .where('tenantId', '=', member.tenantId)
      .where('memberId', '=', member.id)
      .where('revokedAt', 'is', null)
      .$if(onlySessionId !== undefined, (update) => update.where('id', '=', onlySessionId ?? ''))
      .$if(exceptSessionId !== undefined, (update) => update.where('id', '!=', exceptSessionId ?? ''))
      .executeTakeFirstOrThrow();

    return Number(numUpdatedRows);
  },
};
