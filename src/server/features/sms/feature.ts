import type { Feature } from '../../auth/feature.js';
import { smsDelivery } from '../../core/sms/delivery.js';
import { smsFactor } from './factor.js';

/** Codes by text message. */
export const smsFeature: Feature = {
  name: 'sms',
  factor: { id: 'sms', create: ({ canSendSms }) => smsFactor(canSendSms), hasReservedId: true },
  jobs: [smsDelivery],
};
