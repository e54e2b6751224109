import type { Feature } from '../../auth/feature.js';
import { exportRoutes } from './export/routes.js';
import { importRoutes } from './import/routes.js';

const events = {
  'members-imported': 'high',
  'members-exported': 'medium',
  'credentials-exported': 'high',
} as const;

declare module '../../core/audit/events.js' {
  interface ServerEvents extends EventNames<typeof events> {}
}

/** Moving members in and out. The two share their file formats. */
export const importExportFeature: Feature = {
  name: 'import-export',
  events,
  routes: [...importRoutes, ...exportRoutes],
};
