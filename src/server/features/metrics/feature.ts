import type { Feature } from '../../auth/feature.js';
import { metricsPages } from './pages.js';

/** Metrics for Prometheus. */
export const metricsFeature: Feature = {
  name: 'metrics',
  pages: metricsPages,
};
