import type { Feature } from '../../auth/feature.js';
import { resourceRoutes } from './resource-routes.js';
import { roleRoutes } from './role-routes.js';

const events = {
  'role-deleted': 'high',
  'role-revoked': 'high',
  'permissions-changed': 'high',
  'resource-created': 'medium',
  'resource-changed': 'high',
  'resource-deleted': 'high',
} as const;

declare module '../../core/audit/events.js' {
  interface ServerEvents extends EventNames<typeof events> {}
}

/** Roles, resources and the levels between them. */
export const rolesFeature: Feature = {
  name: 'roles',
  events,
  routes: [...roleRoutes, ...resourceRoutes],
  expiring: [{ table: 'roleGrants', key: 'memberId' }],
};
