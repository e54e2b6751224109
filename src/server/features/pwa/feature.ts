import type { Feature } from '../../auth/feature.js';
import { pwaPages } from './pages.js';
import { pwaRoutes } from './routes.js';

/** The kit that makes a site an installable web app, and the tenant's uploaded images. */
export const pwaFeature: Feature = {
  name: 'pwa',
  routes: pwaRoutes,
  pages: pwaPages,
};
