import type { Feature } from '../../auth/feature.js';
import { keepOwnChunks } from './chunk-archive.js';
import { cdnPages } from './pages.js';

/** The script and its chunks, each tenant's public keys and its hosted page. */
export const cdnFeature: Feature = {
  name: 'cdn',
  pages: cdnPages,
  expiring: [{ table: 'chunks', key: 'name' }],
  sweep: keepOwnChunks,
};
