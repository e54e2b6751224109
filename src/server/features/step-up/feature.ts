import type { Feature } from '../../auth/feature.js';
import { factorCheckFlow } from './check-factor.js';
import { stepUpFlow } from './flow.js';
import { stepUpRoutes } from './routes.js';

const events = {
  'factor-checked': 'low',
  'step-up': 'low',
  'session-elevated': 'high',
} as const;

declare module '../../core/audit/events.js' {
  interface ServerEvents extends EventNames<typeof events> {}
}

/** Verifying a member for one action. */
export const stepUpFeature: Feature = {
  name: 'step-up',
  events,
  routes: stepUpRoutes,
  flows: [stepUpFlow, factorCheckFlow],
  expiring: [{ table: 'stepUps', key: 'id' }],

  settings: {
    newFactorDelay: { default: 0, access: 'admin' },
  },
};
