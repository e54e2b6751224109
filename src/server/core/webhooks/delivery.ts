import { Webhook as Signer } from 'standardwebhooks';
import type { AuditEntry } from '../../../contract/audit.js';
import { DAY, HOUR, SECOND } from '../../platform/clock.js';
import type { DeliveryRow, WebhookRow } from '../../platform/db/access-schema.js';
import { newOrderedId } from '../../platform/db/ids.js';
import { post } from '../../platform/outbound/post.js';
import { enqueue, payloadOf, type JobKind } from '../../platform/queue/jobs.js';
import type { Services } from '../../platform/services.js';
import type { EncryptedColumn } from '../../platform/vault/encrypted-column.js';
import { bodyFor, meansGone } from './formats.js';
import { hasExpired, holdWebhook, isEnabled, openTarget, webhooksOf } from './queries.js';

const TRIED_FOR = 3 * DAY;
const HISTORY_KEPT_FOR = 30 * DAY;
const LONGEST_BACKOFF = HOUR;
const LONGEST_RETRY_AFTER = DAY;

export const DELIVERY_BODY: EncryptedColumn = { table: 'webhook_deliveries', column: 'sealed_body', placeOf };

/** Which of the tenant's webhooks get an entry. */
export type Audience = 'none' | 'subscribers' | 'all';

/** Queues an entry for the webhooks that should get it, in the transaction that writes it. */
export async function notifyWebhooks(
  services: Services,
  tenantId: string,
  entry: AuditEntry,
  audience: Audience,
): Promise<void> {
  const patterns = ['*', entry.tag, entry.tag.replace(/:.*/, ':*')];

  for (const webhook of audience === 'none' ? [] : await webhooksOf(services.db, tenantId)) {
    const events: string[] = JSON.parse(webhook.events);
    const wantsIt = audience === 'all' || events.some((event) => patterns.includes(event));

    if (wantsIt && isEnabled(webhook) && !hasExpired(services, webhook) && (await holdWebhook(services, webhook))) {
      await createDelivery(services, webhook, entry);
    }
  }
}

export async function createDelivery(services: Services, webhook: WebhookRow, entry: AuditEntry): Promise<DeliveryRow> {
  const createdAt = services.clock.now();
  const id = newOrderedId(createdAt);

  const delivery: DeliveryRow = {
    id,
    tenantId: webhook.tenantId,
    webhookId: webhook.id,
    tag: entry.tag,
    sealedBody: services.vault.seal(placeOf(id), bodyFor(webhook.format, entry)),
    status: 'pending',
    attempts: 0,
    responseStatus: null,
    error: null,
    createdAt,
    lastAttemptAt: null,
    expiresAt: createdAt + HISTORY_KEPT_FOR,
  };

  await services.db.insertInto('webhookDeliveries').values(delivery).execute();
  await queueDelivery(services, delivery);

  return delivery;
}

/** The job outlives the tries, so that after a long stop its handler still runs, and can mark the delivery as failed. */
export function queueDelivery(services: Services, { id, tenantId }: DeliveryRow): Promise<void> {
  const now = services.clock.now();

  return enqueue(services, {
    tenantId,
    kind: 'webhook',
    payload: { id, until: now + TRIED_FOR },
    expiresAt: now + HISTORY_KEPT_FOR,
  });
}

type GoneListener = (services: Services, webhook: WebhookRow, reason: string) => Promise<void>;

/** `onGone` is called when a receiver says that it is gone for good. */
export const webhookSending = (onGone: GoneListener): JobKind => ({
  kind: 'webhook',
  concurrency: 25,

  async run(services, job) {
    const { db, clock } = services;
    const { id, until } = payloadOf<{ id: string; until: number }>(services, job);
    const delivery = await db.selectFrom('webhookDeliveries').selectAll().where('id', '=', id).executeTakeFirst();
    const webhook = delivery && (await webhooksOf(db, job.tenantId)).find((row) => row.id === delivery.webhookId);

    // The webhook has been deleted since.
    if (!delivery || !webhook) {
      return;
    }

    const { responseStatus, error, isFinal, retryAfter } = await tryOnce(services, webhook, delivery);
    const retryIn = Math.max(Math.min(SECOND * 2 ** job.attempts, LONGEST_BACKOFF), retryAfter);
    const permanent = isFinal || clock.now() + retryIn > until;
    const afterFailure = permanent ? 'failed' : 'pending';

    if (error && meansGone(webhook.format, responseStatus)) {
      await onGone(services, webhook, error);
    }

    await db
      .updateTable('webhookDeliveries')
      .set({
        status: error ? afterFailure : 'delivered',
        attempts: delivery.attempts + 1,
        responseStatus,
        error,
        lastAttemptAt: clock.now(),
      })
      .where('id', '=', id)
      .execute();

    if (error) {
      throw Object.assign(new Error(error), { permanent, retryIn });
    }
  },
});

async function tryOnce(services: Services, webhook: WebhookRow, { id, sealedBody }: DeliveryRow) {
  if (hasExpired(services, webhook)) {
    return { responseStatus: null, error: 'The webhook has expired.', isFinal: true, retryAfter: 0 };
  }

  if (!isEnabled(webhook)) {
    return { responseStatus: null, error: 'The webhook was disabled.', isFinal: true, retryAfter: 0 };
  }

  const { clock, config, vault } = services;
  const { url, secret } = openTarget(services, webhook);
  const body = JSON.stringify(vault.open(placeOf(id), sealedBody));
  const now = clock.now();

  const headers = {
    'webhook-id': id,
    'webhook-timestamp': String(Math.floor(now / SECOND)),
    'webhook-signature': new Signer(secret).sign(id, new Date(now), body),
  };

  try {
    const { status, retryAfter } = await post(new URL(url), headers, body, config.allowPrivateWebhooks);
    const error = status >= 200 && status < 300 ? null : `The receiver answered ${status}.`;

    return {
      responseStatus: status,
      error,
      isFinal: meansGone(webhook.format, status),
      retryAfter: readRetryAfter(retryAfter, clock.now()),
    };
  } catch (error) {
    const { message, code, permanent } = Object(error);

    return { responseStatus: null, error: String(message || code), isFinal: permanent === true, retryAfter: 0 };
  }
}

/** Seconds or a date, as milliseconds from now. */
function readRetryAfter(header = '', now: number): number {
  const wait = /^[\d.]+$/.test(header) ? Number(header) * SECOND : Date.parse(header) - now;

  return Math.ceil(Math.min(wait || 0, LONGEST_RETRY_AFTER));
}

function placeOf(id: string): string {
  return `delivery ${id}`;
}
