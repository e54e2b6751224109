import { stringify } from 'csv-stringify/sync';
import type { z } from 'zod';
import type { AuditEntry } from '../../contract/audit.js';
import type { Page } from '../../contract/member.js';
import type { auditFilter, auditQuery } from '../../contract/schemas/audit.js';
import { DAY } from '../clock.js';
import { firstIdAt } from '../db/ids.js';
import { toPage } from '../db/page.js';
import type { Database, MemberRow } from '../db/schema.js';
import { describeEntry } from './record.js';

const EXPORT_BATCH = 1000;
const MOST_ACTIVITY = 10_000;

const COLUMNS = [
  'timestamp',
  'tag',
  'severity',
  'status',
  'source',
  'memberId',
  'hostMemberId',
  'actor',
  'error',
  'page',
  'ip',
  'userAgent',
  'metadata',
  'id',
] satisfies (keyof AuditEntry)[];

/** One page, newest first. An id begins with its time, so each filter and the paging run along one index. */
export async function listEntries(
  db: Database,
  tenantId: string,
  query: z.output<typeof auditQuery>,
): Promise<Page<AuditEntry>> {
  const { tag, severity, source, memberId, status, from, to, cursor, limit } = query;
  const equal = {
    tenantId,
    tag,
    severity,
    source,
    memberId,
    status: status && (status === 'true' ? (1 as const) : (0 as const)),
  };
  let select = db
    .selectFrom('auditEntries')
    .selectAll()
    .where((where) => where.and(equal));

  if (from) {
    select = select.where('id', '>=', firstIdAt(Date.parse(from)));
  }

  if (to) {
    select = select.where('id', '<', firstIdAt(Date.parse(to) + (to.includes('T') ? 1 : DAY)));
  }

  if (cursor) {
    select = select.where('id', '<', cursor);
  }

  return toPage(
    await select
      .orderBy('id', 'desc')
      .limit(limit + 1)
      .execute(),
    limit,
    describeEntry,
  );
}

export async function withAddresses(db: Database, tenantId: string, page: Page<AuditEntry>): Promise<Page<AuditEntry>> {
  const ids = page.items.map(({ memberId }) => memberId ?? '');
  const members =
    ids.length > 0
      ? await db.selectFrom('members').select(['id', 'tenantId', 'email']).where('id', 'in', ids).execute()
      : [];
  const addresses = new Map(members.filter((row) => row.tenantId === tenantId).map(({ id, email }) => [id, email]));

  return {
    ...page,
    items: page.items.map((entry) => ({ ...entry, memberEmail: addresses.get(entry.memberId ?? '') })),
  };
}

/** A member's newest entries, for their own eyes: without the host's private notes, or the device of whoever acted on them. */
export async function activityOf(db: Database, { id, tenantId }: MemberRow) {
  const { items } = await listEntries(db, tenantId, { memberId: id, limit: MOST_ACTIVITY });

  return items
    .filter(({ source }) => source !== 'backend')
    .map(({ tag, status, timestamp, page, actor, ip, userAgent }) => {
      const isOwn = !actor || actor.id === id;

      return { tag, status, timestamp, page, ip: isOwn ? ip : null, userAgent: isOwn ? userAgent : null };
    });
}

/** Every matching entry as CSV, a batch at a time. A cell that a spreadsheet would take for a formula begins with an apostrophe. */
export async function* entriesAsCsv(
  db: Database,
  tenantId: string,
  filter: z.output<typeof auditFilter>,
): AsyncGenerator<Buffer> {
  let cursor: string | undefined;

  do {
    const { items, nextCursor } = await listEntries(db, tenantId, { ...filter, cursor, limit: EXPORT_BATCH });
    const isFirst = cursor === undefined;

    // The byte-order mark is what makes Excel read UTF-8.
    const options = { columns: COLUMNS, header: isFirst, bom: isFirst, quoted_string: true, escape_formulas: true };

    yield Buffer.from(stringify(items, { ...options, cast: { boolean: String }, record_delimiter: 'windows' }));
    cursor = nextCursor ?? undefined;
  } while (cursor);
}
