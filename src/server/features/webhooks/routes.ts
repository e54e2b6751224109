import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import {
  createdWebhook,
  deliveryQuery,
  newWebhook,
  webhook,
  webhookDelivery,
} from '../../../contract/schemas/audit.js';
import { done, DONE, pageOf } from '../../../contract/schemas/fields.js';
import { changeAccess } from '../../auth/authority/change-access.js';
import { permitted } from '../../auth/guards/guards.js';
import { recordEvent } from '../../core/audit/record.js';
import { createDelivery, queueDelivery } from '../../core/webhooks/delivery.js';
import {
  describeDelivery,
  describeWebhook,
  requireLiveWebhook,
  requireWebhook,
  sealTarget,
  webhooksOf,
} from '../../core/webhooks/queries.js';
import { toIsoDateOrNull } from '../../platform/clock.js';
import { newId } from '../../platform/db/ids.js';
import { toPage } from '../../platform/db/paging.js';
import { ApiError, invalidField } from '../../platform/http/api-error.js';
import { defineRoute } from '../../platform/http/route.js';
import { isLoopbackHost } from '../../platform/network/ip-address.js';
import { namesPrivateIp, PRIVATE_TARGET } from '../../platform/outbound/ip-guard.js';

const MOST_WEBHOOKS = 20;

export const webhookRoutes = [
  defineRoute({
    method: 'get',
    path: '/webhooks',
    summary: "The tenant's webhooks",
    guard: permitted('ailita.settings', 'read'),
    reply: z.array(webhook),
    handle: async ({ services, caller }) =>
      (await webhooksOf(services.db, caller.tenant.id)).map((row) => describeWebhook(services, row)),
  }),

  defineRoute({
    method: 'post',
    path: '/webhooks',
    summary: 'Add a webhook, and show its signing secret this once',
    guard: permitted('ailita.settings', 'create'),
    body: newWebhook,
    reply: createdWebhook,

    handle: ({ services, caller, body: { url, format, events, expiresAt = null } }) =>
      changeAccess(services, caller, async (locked) => {
        const { db, clock, config } = locked;
        const tenantId = caller.tenant.id;
        const target = new URL(url);

        // What is plain already is refused now. Any other name is judged by its IP addresses, at each delivery.
        if (!config.allowPrivateWebhooks && (namesPrivateIp(target) || isLoopbackHost(target.hostname))) {
          throw invalidField('url', PRIVATE_TARGET);
        }

        if (expiresAt !== null && expiresAt <= clock.now()) {
          throw invalidField('expiresAt', 'must be in the future');
        }

        if ((await webhooksOf(db, tenantId)).length >= MOST_WEBHOOKS) {
          throw new ApiError('conflict', `A tenant can have ${MOST_WEBHOOKS} webhooks.`);
        }

        const id = newId();
        const secret = `whsec_${randomBytes(32).toString('base64')}`;
        const row = {
          id,
          tenantId,
          sealedTarget: sealTarget(locked, id, { url, secret }),
          format,
          events: JSON.stringify(events),
          createdAt: clock.now(),
          expiresAt,
          disabledAt: null,
          disabledReason: null,
        };

        await recordEvent(locked, tenantId, 'webhook-created', {
          metadata: { webhookId: id, host: target.host, events, expiresAt: toIsoDateOrNull(expiresAt) },
        });
        await db.insertInto('webhooks').values(row).execute();

        return { ...describeWebhook(locked, row), secret };
      }),
  }),

  defineRoute({
    method: 'delete',
    path: '/webhooks/:id',
    summary: 'Delete a webhook, with its history and what is still queued for it',
    guard: permitted('ailita.settings', 'delete'),
    reply: done,

    handle: ({ services, caller, id }) =>
      changeAccess(services, caller, async (locked) => {
        const row = await requireWebhook(locked.db, caller.tenant.id, id);

        await locked.db.deleteFrom('webhooks').where('id', '=', row.id).execute();
        await recordEvent(locked, row.tenantId, 'webhook-deleted', { metadata: { webhookId: row.id } });

        return DONE;
      }),
  }),

  defineRoute({
    method: 'post',
    path: '/webhooks/:id/test',
    summary: 'Queue a test entry for this webhook',
    guard: permitted('ailita.settings', 'update'),
    reply: webhookDelivery,

    handle: ({ services, caller, id }) =>
      changeAccess(services, caller, async (locked) => {
        const row = await requireLiveWebhook(locked, caller.tenant.id, id);
        const entry = await recordEvent(locked, row.tenantId, 'webhook-tested', {
          metadata: { webhookId: row.id },
          isQuiet: true,
        });

        return describeDelivery(await createDelivery(locked, row, entry));
      }),
  }),

  defineRoute({
    method: 'get',
    path: '/webhooks/:id/deliveries',
    summary: "A webhook's deliveries of the last 30 days, newest first",
    guard: permitted('ailita.settings', 'read'),
    query: deliveryQuery,
    reply: pageOf(webhookDelivery),

    async handle({ services: { db }, caller, id, query: { cursor, limit } }) {
      const row = await requireWebhook(db, caller.tenant.id, id);
      const all = db.selectFrom('webhookDeliveries').selectAll().where('webhookId', '=', row.id);
      const rows = await (cursor ? all.where('id', '<', cursor) : all)
        .orderBy('id', 'desc')
        .limit(limit + 1)
        .execute();

      return toPage(rows, limit, describeDelivery);
    },
  }),

  defineRoute({
    method: 'post',
    path: '/webhooks/:id/deliveries/:deliveryId/resend',
    summary: 'Send a finished delivery again, with the same id',
    guard: permitted('ailita.settings', 'update'),
    reply: webhookDelivery,

    handle: ({ services, caller, id, param }) =>
      changeAccess(services, caller, async (locked) => {
        const row = await requireLiveWebhook(locked, caller.tenant.id, id);

        const delivery = await locked.db
          .updateTable('webhookDeliveries')
          .set({ status: 'pending' })
          .where('webhookId', '=', row.id)
          .where('id', '=', param('deliveryId').replaceAll('\0', ''))
          .where('status', '!=', 'pending')
          .returningAll()
          .executeTakeFirst();

        if (!delivery) {
          throw new ApiError('not_found', 'There is no such delivery, or it is still being tried.');
        }

        await queueDelivery(locked, delivery);
        await recordEvent(locked, row.tenantId, 'webhook-resent', {
          metadata: { webhookId: row.id, deliveryId: delivery.id },
        });

        return describeDelivery(delivery);
      }),
  }),
];
