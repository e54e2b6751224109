import { factorCleanUp } from '../../auth/factors/clean-up.js';
import { placeOf } from '../../auth/factors/queries.js';
import type { Feature } from '../../auth/feature.js';
import { enrolFlow } from '../../auth/step-up/enrol-signed-in.js';
import { factors } from './credential.js';
import { factorRoutes } from './routes.js';

const events = {
  'factor-changed': 'low',
} as const;

declare module '../../core/audit/events.js' {
  interface ServerEvents extends EventNames<typeof events> {}
}

/** Adding and removing second factors of any kind, and the two-factor policy. */
export const factorsFeature: Feature = {
  name: 'factors',
  events,
  routes: factorRoutes,
  flows: [enrolFlow],
  jobs: [factorCleanUp],
  credentials: [factors],

  encryptedColumns: [
    {
      table: 'enrolments',
      column: 'sealed_data',
      placeOf: (id, row) => placeOf({ id, memberId: String(row.member_id) }),
    },
  ],

  settings: {
    mfaPolicy: { default: 'OPTIONAL', access: 'admin' },
    roleMfaPolicies: { default: {}, access: 'admin' },
    factors: { default: {}, access: 'admin' },
  },
};
