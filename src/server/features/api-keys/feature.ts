import type { Feature } from '../../auth/feature.js';
import { keyRoutes } from './routes.js';

const events = {
  'key-revoked': 'medium',
} as const;

declare module '../../core/audit/events.js' {
  interface ServerEvents extends EventNames<typeof events> {}
}

/** The keys of a tenant's back ends. One that has expired stays in the list until an admin deletes it. */
export const apiKeysFeature: Feature = {
  name: 'api-keys',
  events,
  routes: keyRoutes,
};
