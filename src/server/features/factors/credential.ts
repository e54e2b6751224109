import { deleteEnrolments, enrolmentsOf } from '../../auth/factors/queries.js';
import type { CredentialKind } from '../../core/revocation/revoke.js';

export const factors: CredentialKind = {
  name: 'factors',

  endsOn: {
    'signed-out': false,
    'signed-out-everywhere': false,
    'password-changed': false,
    'new-password-required': false,
    'email-changed': false,
    // Those from before the change stay.
    'email-restored': true,
    'first-factor-added': false,
    // The others stay.
    'factor-removed': false,
    'factors-reset': true,
    'import-distrusted': true,
    suspended: false,
    unlocked: false,
    deleted: true,
  },

  async revoke(services, member, { exceptEnrolmentIds = [] }) {
    const enrolments = (await enrolmentsOf(services.db, member)).filter(({ id }) => !exceptEnrolmentIds.includes(id));

    await deleteEnrolments(services, enrolments);

    return enrolments.length;
  },
};
