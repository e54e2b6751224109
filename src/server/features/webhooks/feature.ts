import type { Feature } from '../../auth/feature.js';
import { DELIVERY_BODY, webhookSending } from '../../core/webhooks/delivery.js';
import { WEBHOOK_TARGET } from '../../core/webhooks/queries.js';
import { disableWebhook, enableRoute } from './disabling.js';
import { webhookRoutes } from './routes.js';

const events = {
  'webhook-created': 'high',
  'webhook-deleted': 'high',
  'webhook-disabled': 'high',
  'webhook-enabled': 'high',
  'webhook-tested': 'low',
  'webhook-resent': 'low',
} as const;

declare module '../../core/audit/events.js' {
  interface ServerEvents extends EventNames<typeof events> {}
}

/** Sends audit entries to a tenant's own URLs. A webhook that has expired stays in the list until an admin deletes it. */
export const webhooksFeature: Feature = {
  name: 'webhooks',
  events,
  routes: [...webhookRoutes, enableRoute],
  jobs: [webhookSending(disableWebhook)],
  encryptedColumns: [WEBHOOK_TARGET, DELIVERY_BODY],
  expiring: [{ table: 'webhookDeliveries', key: 'id' }],
};
