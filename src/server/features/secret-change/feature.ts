import type { Feature } from '../../auth/feature.js';

const events = {
  'secret-changed': 'high',
} as const;

declare module '../../core/audit/events.js' {
  interface ServerEvents extends EventNames<typeof events> {}
}

/** The command `secret change`. */
export const secretChangeFeature: Feature = {
  name: 'secret-change',
  events,
};
