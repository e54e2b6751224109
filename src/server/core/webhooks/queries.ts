import type { Webhook, WebhookDelivery } from '../../../contract/audit.js';
import { toIsoDate, toIsoDateOrNull } from '../../platform/clock.js';
import type { DeliveryRow, WebhookRow } from '../../platform/db/access-schema.js';
import { prepare } from '../../platform/db/prepare.js';
import type { Database } from '../../platform/db/schema.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';
import type { EncryptedColumn } from '../../platform/vault/encrypted-column.js';

export interface Target {
  url: string;
  secret: string;
}

export const WEBHOOK_TARGET: EncryptedColumn = { table: 'webhooks', column: 'sealed_target', placeOf };

const selectWebhooks = prepare((db, { tenantId }: { tenantId: string }) =>
  db.selectFrom('webhooks').selectAll().where('tenantId', '=', tenantId).orderBy('createdAt'),
);

export function webhooksOf(db: Database, tenantId: string): Promise<WebhookRow[]> {
  return selectWebhooks(db, { tenantId });
}

export async function requireWebhook(db: Database, tenantId: string, id: string): Promise<WebhookRow> {
  const webhook = (await webhooksOf(db, tenantId)).find((row) => row.id === id);

  if (!webhook) {
    throw new ApiError('not_found', 'There is no such webhook.');
  }

  return webhook;
}

export function hasExpired({ clock }: Services, { expiresAt }: WebhookRow): boolean {
  return expiresAt !== null && expiresAt <= clock.now();
}

export function isEnabled({ disabledAt }: WebhookRow): boolean {
  return disabledAt === null;
}

export async function requireUnexpiredWebhook(services: Services, tenantId: string, id: string): Promise<WebhookRow> {
  const webhook = await requireWebhook(services.db, tenantId, id);

  if (hasExpired(services, webhook)) {
    throw new ApiError('conflict', 'This webhook has expired, and is sent nothing more. Add a new one.');
  }

  return webhook;
}

export async function requireLiveWebhook(services: Services, tenantId: string, id: string): Promise<WebhookRow> {
  const webhook = await requireUnexpiredWebhook(services, tenantId, id);

  if (!isEnabled(webhook)) {
    throw new ApiError('conflict', 'This webhook is disabled, since its receiver was gone. Enable it first.');
  }

  return webhook;
}

/** Keeps a webhook from being deleted until the transaction ends. False if it has been already. SQLite has one writer as it is. */
export async function holdWebhook({ config, db }: Services, { id }: WebhookRow): Promise<boolean> {
  const row = await db
    .selectFrom('webhooks')
    .select('id')
    .where('id', '=', id)
    .$if(config.database.kind === 'postgres', (query) => query.forKeyShare())
    .executeTakeFirst();

  return row !== undefined;
}

export function sealTarget({ vault }: Services, id: string, target: Target): string {
  return vault.seal(placeOf(id), target);
}

export function openTarget({ vault }: Services, { id, sealedTarget }: WebhookRow): Target {
  return vault.open(placeOf(id), sealedTarget);
}

export function describeWebhook(services: Services, row: WebhookRow): Webhook {
  const url = new URL(openTarget(services, row).url);
  const shown = row.format === 'json' ? `${url.origin}${url.pathname}${url.search && '?…'}` : `${url.origin}/…`;

  return {
    id: row.id,
    url: shown,
    format: row.format,
    events: JSON.parse(row.events),
    createdAt: toIsoDate(row.createdAt),
    expiresAt: toIsoDateOrNull(row.expiresAt),
    disabledAt: toIsoDateOrNull(row.disabledAt),
    disabledReason: row.disabledReason,
  };
}

export function describeDelivery({
  id,
  tag,
  status,
  attempts,
  responseStatus,
  error,
  createdAt,
  lastAttemptAt,
}: DeliveryRow): WebhookDelivery {
  return {
    id,
    tag,
    status,
    attempts,
    responseStatus,
    error,
    createdAt: toIsoDate(createdAt),
    lastAttemptAt: toIsoDateOrNull(lastAttemptAt),
  };
}

function placeOf(id: string): string {
  return `webhook ${id}`;
}
