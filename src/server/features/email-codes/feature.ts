import type { Feature } from '../../auth/feature.js';
import { emailFactor } from './factor.js';

/** An emailed code as a second factor. */
export const emailCodesFeature: Feature = {
  name: 'email-codes',
  factor: { id: emailFactor.id, create: () => emailFactor, hasReservedId: true },
};
