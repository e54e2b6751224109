import type { Feature } from '../../auth/feature.js';
import { invitationRoutes } from './routes.js';

const events = {
  'member-invited': 'medium',
} as const;

declare module '../../core/audit/events.js' {
  interface ServerEvents extends EventNames<typeof events> {}
}

/** Inviting people by email, with a role. */
export const invitationsFeature: Feature = {
  name: 'invitations',
  events,
  routes: invitationRoutes,
  expiring: [{ table: 'invitations', key: 'memberId' }],
};
