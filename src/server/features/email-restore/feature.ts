import { REMOVED_ENROLMENT } from '../../auth/factors/removed-enrolments.js';
import type { Feature } from '../../auth/feature.js';
import { emailRestoreRoutes } from './routes.js';

const events = {
  'email-restored': 'high',
} as const;

declare module '../../core/audit/events.js' {
  interface ServerEvents extends EventNames<typeof events> {}
}

/** Undoing a change of email address, with the link that the old address was sent. */
export const emailRestoreFeature: Feature = {
  name: 'email-restore',
  events,
  routes: emailRestoreRoutes,
  encryptedColumns: [REMOVED_ENROLMENT],

  expiring: [
    { table: 'emailChanges', key: 'id' },
    { table: 'removedEnrolments', key: 'id' },
  ],
};
