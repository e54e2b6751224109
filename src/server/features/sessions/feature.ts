import type { Feature } from '../../auth/feature.js';
import { DAY } from '../../platform/clock.js';
import { sessions } from './credential.js';
import { refreshGrant } from './refresh-grant.js';
import { sessionRoutes } from './routes.js';

const events = {
  'sign-out': 'low',
} as const;

declare module '../../core/audit/events.js' {
  interface ServerEvents extends EventNames<typeof events> {}
}

/** Refreshing, listing and ending sessions. */
export const sessionsFeature: Feature = {
  name: 'sessions',
  events,
  routes: sessionRoutes,
  tokenGrants: { refresh_token: refreshGrant },
  credentials: [sessions],

  // An ended session stays a while, so that its browser is told why it ended.
  expiring: [{ table: 'sessions', key: 'id', grace: 7 * DAY }],

  settings: {
    accessTokenTtl: { default: 600, access: 'admin' },
    audience: { default: null, access: 'admin' },
  },
};
