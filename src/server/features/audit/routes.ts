import { z } from 'zod';
import type { AuditEntry } from '../../../contract/audit.js';
import { auditEntry, auditFilter, auditQuery, newAuditEntry } from '../../../contract/schemas/audit.js';
import { pageOf } from '../../../contract/schemas/fields.js';
import { backEnd, namedTenant, permitted, VERIFYING } from '../../auth/guards/guards.js';
import { countWithin } from '../../core/attempts/counters.js';
import { entriesAsCsv, listEntries, withMemberEmails } from '../../core/audit/read.js';
import { appendEntry, recordEvent } from '../../core/audit/record.js';
import { requireMember } from '../../core/members/queries.js';
import { authenticate } from '../../core/sessions/authenticate.js';
import type { Tenant } from '../../core/tenants/tenant.js';
import { DAY, MINUTE } from '../../platform/clock.js';
import { inTransaction } from '../../platform/db/transaction.js';
import { ApiError } from '../../platform/http/api-error.js';
import { fileReply } from '../../platform/http/file-reply.js';
import { defineRoute, type Guard } from '../../platform/http/route.js';
import { networkOf } from '../../platform/network/ip-address.js';
import type { Services } from '../../platform/services.js';

interface Author {
  tenant: Tenant;
  source: AuditEntry['source'];
  memberId?: string;
}

const fromBackEnd = backEnd(VERIFYING);

/** The credential alone decides an entry's source, and a browser's member. */
const author: Guard<Author> = {
  credentials: [['accessToken'], ['apiKey'], ['appId']],
  scopes: VERIFYING,

  async admit(services, context) {
    if (context.req.header('x-api-key') !== undefined) {
      return { tenant: (await fromBackEnd.admit(services, context)).tenant, source: 'backend' };
    }

    const isVisitor = context.req.header('authorization') === undefined && context.req.header('x-app-id') !== undefined;

    if (!isVisitor) {
      const { tenant, member } = await authenticate(services, context);

      return { tenant, source: 'browser', memberId: member.id };
    }

    const tenant = await namedTenant(services, context);

    if (!tenant.settings.allowAnonymousAudit) {
      throw new ApiError(
        'unauthenticated',
        'Sign in first. Visitors can write entries only if the tenant sets allowAnonymousAudit.',
      );
    }

    return { tenant, source: 'browser' };
  },
};

/** Anyone can be a visitor, so what visitors write is limited for each client and for the tenant as a whole. */
async function countBrowserEntry(services: Services, { tenant, memberId }: Author): Promise<void> {
  if (!memberId) {
    await countWithin(services, ['visitor entries', tenant.id, networkOf(services.requester.ip ?? '')], 60, MINUTE);
    await countWithin(services, ['visitor entries', tenant.id], 10_000, DAY);
  } else if (services.config.rateLimit) {
    await countWithin(services, ['member entries', memberId], 300, MINUTE);
  }
}

export const auditRoutes = [
  defineRoute({
    method: 'post',
    path: '/audit-logs',
    summary: 'Write an entry',
    guard: author,
    body: newAuditEntry,
    reply: auditEntry,

    async handle({ services, caller, body }) {
      const { tenant, source } = caller;
      const isBrowser = source === 'browser';

      if (isBrowser && body.memberId !== undefined && body.memberId !== caller.memberId) {
        throw new ApiError('forbidden', 'A browser cannot write an entry as another member.');
      }

      const memberId =
        !isBrowser && body.memberId ? (await requireMember(services.db, tenant.id, body.memberId)).id : caller.memberId;
      const wanted = body.webhookNotification ? 'all' : 'subscribers';
      const lock = `audit ${tenant.id} ${isBrowser ? memberId : services.requester.requestId}`;

      return inTransaction(services, lock, async (locked) => {
        if (isBrowser) {
          await countBrowserEntry(locked, caller);
        }

        return appendEntry(locked, tenant.id, { ...body, source, memberId }, isBrowser && !memberId ? 'none' : wanted);
      });
    },
  }),

  defineRoute({
    method: 'get',
    path: '/audit-logs',
    summary: 'Find entries, newest first',
    guard: permitted('ailita.audit', 'read'),
    query: auditQuery,
    reply: pageOf(auditEntry),
    handle: async ({ services: { db }, caller: { tenant }, query }) =>
      withMemberEmails(db, tenant.id, await listEntries(db, tenant.id, query)),
  }),

  defineRoute({
    method: 'get',
    path: '/audit-logs/export',
    summary: 'All matching entries as CSV',
    guard: permitted('ailita.audit', 'read'),
    query: auditFilter,
    reply: z.string(),
    replyType: 'text/csv',

    async handle({ services, context, caller: { tenant }, query }) {
      await recordEvent(services, tenant.id, 'audit-exported', { metadata: query });

      return fileReply(
        context,
        `${tenant.slug}-audit-log.csv`,
        'text/csv',
        entriesAsCsv(services.db, tenant.id, query),
      );
    },
  }),
];
