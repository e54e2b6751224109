import type { Feature } from '../../auth/feature.js';
import { retireOldEntries } from './retention.js';
import { auditRoutes } from './routes.js';

const events = {
  'audit-exported': 'medium',
} as const;

declare module '../../core/audit/events.js' {
  interface ServerEvents extends EventNames<typeof events> {}
}

/** Writing, reading and archiving the audit log. */
export const auditFeature: Feature = {
  name: 'audit',
  events,
  routes: auditRoutes,
  sweep: retireOldEntries,

  settings: {
    allowAnonymousAudit: { default: false, access: 'admin' },
  },
};
