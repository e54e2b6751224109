import type { Feature } from '../../auth/feature.js';
import { emailDelivery } from '../../core/email/delivery.js';
import { inboxPages } from './inbox-pages.js';

/** Sends the queued email, or under `ailita dev` shows it. */
export const emailFeature: Feature = {
  name: 'email',
  pages: inboxPages,
  jobs: [emailDelivery],
};
