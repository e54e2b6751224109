import { z } from 'zod';
import type { AuditEntry, Webhook, WebhookDelivery } from '../audit.js';
import { expiry, line, metadata, pageLimit, timestamp } from './fields.js';

const TAG_PART = '[a-zA-Z\\d][\\w.-]{0,49}';

const severity = z.enum(['low', 'medium', 'high', 'critical']);
const source = z.enum(['server', 'backend', 'browser']);
const format = z.enum(['json', 'slack', 'discord']);

const tag = z
  .string()
  .regex(new RegExp(`^${TAG_PART}:${TAG_PART}$`), 'must be entity:action, such as invoice:download');

const tagPattern = z
  .string()
  .regex(new RegExp(`^(\\*|${TAG_PART}:(\\*|${TAG_PART}))$`), 'must be a tag, entity:* or *');

export const newAuditEntry = z.object({
  tag: tag.refine(
    (text) => !/^ailita:/i.test(text),
    'must not begin with "ailita:", which marks the server\'s own entries',
  ),
  severity: severity.default('low'),
  status: z.boolean().default(true),
  error: z
    .string()
    .max(2000)
    .refine((text) => !/[\0\p{Cs}]/u.test(text), 'must be text')
    .nullish(),
  metadata: metadata.nullish(),
  page: line(2000).nullish(),
  hostMemberId: line(200).nullish(),
  memberId: z.string().optional().meta({ description: 'For a back end: the member that the entry is about.' }),
  webhookNotification: z.boolean().optional(),
});

/** A form sends an empty value for a filter that is not set. */
function filter<Output>(schema: z.ZodType<Output>) {
  return z.preprocess((value) => value || undefined, schema.optional());
}

const time = z.union([z.iso.datetime({ offset: true }), z.iso.date()], 'must be a date or a time in ISO 8601');

export const auditFilter = z.object({
  tag: filter(tag),
  severity: filter(severity),
  status: filter(z.enum(['true', 'false'])),
  source: filter(source),
  memberId: filter(line(100)),
  from: filter(time),
  to: filter(time).meta({ description: 'Inclusive. A date means the end of that day, in UTC.' }),
});

export const auditQuery = auditFilter.extend({
  cursor: filter(z.string().regex(/^[\da-f]{32}$/, 'must be the nextCursor of an earlier page')),
  limit: pageLimit,
});

export const auditEntry = z
  .object({
    id: z.string(),
    tag: z.string(),
    severity,
    status: z.boolean(),
    error: z.string().nullable(),
    page: z.string().nullable(),
    metadata: z.record(z.string(), z.unknown()),
    memberId: z.string().nullable(),
    memberEmail: z.string().optional(),
    hostMemberId: z.string().nullable(),
    actor: z
      .object({ type: z.enum(['member', 'key', 'command']), id: z.string().nullable(), label: z.string() })
      .nullable(),
    ip: z.string().nullable(),
    userAgent: z.string().nullable(),
    timestamp,
    source,
  })
  .meta({ id: 'AuditEntry' }) satisfies z.ZodType<AuditEntry>;

export const newWebhook = z.object({
  url: line(2000).pipe(z.url({ protocol: /^https?$/, error: 'must be an http:// or https:// URL' })),
  format: format.default('json'),
  events: z.array(tagPattern).max(100).default([]),
  expiresAt: expiry,
});

export const webhook = z
  .object({
    id: z.string(),
    url: z.string(),
    format,
    events: z.array(z.string()),
    createdAt: timestamp,
    expiresAt: timestamp.nullable(),
    disabledAt: timestamp.nullable(),
    disabledReason: z.string().nullable(),
  })
  .meta({ id: 'Webhook' }) satisfies z.ZodType<Webhook>;

export const createdWebhook = webhook.extend({ secret: z.string() });

export const deliveryQuery = auditQuery.pick({ cursor: true, limit: true });

export const webhookDelivery = z
  .object({
    id: z.string(),
    tag: z.string(),
    status: z.enum(['pending', 'delivered', 'failed']),
    attempts: z.number(),
    responseStatus: z.number().nullable(),
    error: z.string().nullable(),
    createdAt: timestamp,
    lastAttemptAt: timestamp.nullable(),
  })
  .meta({ id: 'WebhookDelivery' }) satisfies z.ZodType<WebhookDelivery>;
