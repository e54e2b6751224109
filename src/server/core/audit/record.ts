import type { AuditEntry } from '../../../contract/audit.js';
import { toIsoDate } from '../../platform/clock.js';
import type { AuditRow } from '../../platform/db/access-schema.js';
import { newOrderedId } from '../../platform/db/ids.js';
import { prepare } from '../../platform/db/prepare.js';
import type { Services } from '../../platform/services.js';
import { notifyWebhooks, type Audience } from '../webhooks/delivery.js';
import type { ServerEvent } from './events.js';

type Content = Pick<AuditEntry, 'tag' | 'severity' | 'status' | 'source'> &
  Partial<Pick<AuditEntry, 'error' | 'page' | 'memberId' | 'hostMemberId'>> & { metadata?: object | null };

export interface EventDetails {
  /** Default: the member who acted, if one did. */
  memberId?: string;
  /** Makes it a failure. */
  error?: string;
  metadata?: object;
  /** Sends it to every webhook, whatever they list. */
  notify?: boolean;
  /** Sends it to none. */
  isQuiet?: boolean;
}

/** Records one of the server's own events. Call it in the transaction that makes the change, so that both stand or neither. */
export function recordEvent(
  services: Services,
  tenantId: string,
  event: ServerEvent,
  details: EventDetails = {},
): Promise<AuditEntry> {
  const { actor } = services.requester;
  const { error, metadata, notify, memberId = actor?.type === 'member' ? actor.id : null } = details;
  const content: Content = {
    tag: `ailita:${event}`,
    severity: services.eventSeverities.get(event) ?? 'low',
    status: !error,
    source: 'server',
    error,
    metadata,
    memberId,
  };

  const audience = notify ? 'all' : 'subscribers';

  return appendEntry(services, tenantId, content, details.isQuiet ? 'none' : audience);
}

/** Records what happened to the whole database, in the log of each tenant. */
export async function recordForAllTenants(services: Services, event: ServerEvent, metadata: object): Promise<void> {
  for (const tenant of await services.db.selectFrom('tenants').select('id').execute()) {
    await recordEvent(services, tenant.id, event, { metadata });
  }
}

const insertEntry = prepare((db, row: AuditRow) => db.insertInto('auditEntries').values(row));

/** The one place where the log is written. Nothing updates it. */
export async function appendEntry(
  services: Services,
  tenantId: string,
  content: Content,
  audience: Audience,
): Promise<AuditEntry> {
  const { db, clock, requester } = services;
  const timestamp = clock.now();

  const row: AuditRow = {
    tenantId,
    id: newOrderedId(timestamp),
    timestamp,
    tag: content.tag,
    severity: content.severity,
    status: content.status ? 1 : 0,
    source: content.source,
    error: content.error ?? null,
    page: content.page ?? null,
    metadata: JSON.stringify(content.metadata ?? {}),
    memberId: content.memberId ?? null,
    hostMemberId: content.hostMemberId ?? null,
    actor: requester.actor ? JSON.stringify(requester.actor) : null,
    ip: requester.ip ?? null,
    userAgent: requester.userAgent ?? null,
  };

  const entry = describeEntry(row);

  await insertEntry(db, row);
  await notifyWebhooks(services, tenantId, entry, audience);

  return entry;
}

export function describeEntry({ tenantId: _tenantId, ...row }: AuditRow): AuditEntry {
  return {
    ...row,
    timestamp: toIsoDate(row.timestamp),
    status: row.status === 1,
    metadata: JSON.parse(row.metadata),
    actor: JSON.parse(row.actor ?? 'null'),
  };
}
