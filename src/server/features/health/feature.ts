import type { Feature } from '../../auth/feature.js';
import { healthPages } from './pages.js';

/** The probes for a load balancer. */
export const healthFeature: Feature = {
  name: 'health',
  pages: healthPages,
};
