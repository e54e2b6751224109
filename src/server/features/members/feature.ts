import type { Feature } from '../../auth/feature.js';
import { memberAdminRoutes } from './admin-routes.js';
import { memberRoutes } from './routes.js';

const events = {
  'member-suspended': 'high',
  'member-restored': 'high',
  'metadata-changed': 'medium',
  'new-password-required': 'high',
  'member-unlocked': 'high',
} as const;

declare module '../../core/audit/events.js' {
  interface ServerEvents extends EventNames<typeof events> {}
}

/** A member's profile, and the administration of members. */
export const membersFeature: Feature = {
  name: 'members',
  events,
  routes: [...memberRoutes, ...memberAdminRoutes],
};
