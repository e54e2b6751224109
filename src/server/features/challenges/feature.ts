import { CHALLENGE_PROGRESS } from '../../auth/challenges/queries.js';
import type { Feature } from '../../auth/feature.js';
import { challenges } from './credential.js';
import { challengeRoutes } from './routes.js';

/** Answering the challenges of every flow. */
export const challengesFeature: Feature = {
  name: 'challenges',
  routes: challengeRoutes,
  encryptedColumns: [CHALLENGE_PROGRESS],
  credentials: [challenges],

  expiring: [
    { table: 'challenges', key: 'id' },
    { table: 'counters', key: 'id' },
  ],

  settings: {
    mfaTimeout: { default: 600, access: 'admin' },
  },
};
