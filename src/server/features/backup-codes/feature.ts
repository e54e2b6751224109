import type { Feature } from '../../auth/feature.js';
import { backupCodeFactor } from './factor.js';

/** The codes that come with a member's first factor. */
export const backupCodesFeature: Feature = {
  name: 'backup-codes',
  factor: { id: backupCodeFactor.id, create: () => backupCodeFactor, hasReservedId: true },
};
