import { stringify } from 'csv-stringify/sync';
import { sql, type SqlBool } from 'kysely';
import type { z } from 'zod';
import type { AuditEntry } from '../../../contract/audit.js';
import type { Page } from '../../../contract/member.js';
import type { auditFilter, auditQuery } from '../../../contract/schemas/audit.js';
import { DAY } from '../../platform/clock.js';
import { firstIdAt } from '../../platform/db/ids.js';
import { toPage } from '../../platform/db/paging.js';
import type { Database, MemberRow } from '../../platform/db/schema.js';
import { classesOf } from './entry-classes.js';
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

/** One page, newest first. An id begins with its time, so dates and the cursor are a range of ids. */
export async function listEntries(
  db: Database,
  tenantId: string,
  query: z.output<typeof auditQuery>,
): Promise<Page<AuditEntry>> {
  const { tag, severity, source, memberId, from, to, cursor, limit } = query;
  const status = query.status && (query.status === 'true' ? (1 as const) : (0 as const));
  const wanted = { severity, status, source };

  let newest = db
    .selectFrom('auditEntries')
    .where((where) => where.and({ tenantId, tag, memberId }))
    .orderBy('id', 'desc')
    .limit(limit + 1);

  if (from) {
    newest = newest.where('id', '>=', firstIdAt(Date.parse(from)));
  }

  if (to) {
    newest = newest.where('id', '<', firstIdAt(Date.parse(to) + (to.includes('T') ? 1 : DAY)));
  }

  if (cursor) {
    newest = newest.where('id', '<', cursor);
  }

  // The whole log, and one member's part of it, are each a single run along an index.
  if (memberId || [tag, severity, status, source].every((value) => value === undefined)) {
    // Said this way, the rest of the filter cannot tempt SQLite to another index.
    const rest = Object.entries(wanted).flatMap(([column, value]) =>
      value === undefined ? [] : [sql<SqlBool>`coalesce(${sql.ref(column)}, null) = ${value}`],
    );

    return toPage(
      await newest
        .selectAll()
        .where((where) => where.and(rest))
        .execute(),
      limit,
      describeEntry,
    );
  }

  const runs = classesOf(wanted).map(
    (entryClass) => sql`select id from ${newest.select('id').where((where) => where.and(entryClass))} as run`,
  );

  const rows = await db
    .selectFrom('auditEntries')
    .selectAll()
    .where('tenantId', '=', tenantId)
    .where('id', 'in', sql<string>`(${sql.join(runs, sql` union all `)} order by id desc limit ${limit + 1})`)
    .orderBy('id', 'desc')
    .execute();

  return toPage(rows, limit, describeEntry);
}

export async function withMemberEmails(
  db: Database,
  tenantId: string,
  page: Page<AuditEntry>,
): Promise<Page<AuditEntry>> {
  const ids = page.items.map(({ memberId }) => memberId ?? '');
  const members =
    ids.length > 0
      ? await db.selectFrom('members').select(['id', 'tenantId', 'email']).where('id', 'in', ids).execute()
      : [];
  const emails = new Map(members.filter((row) => row.tenantId === tenantId).map(({ id, email }) => [id, email]));

  return {
    ...page,
    items: page.items.map((entry) => ({ ...entry, memberEmail: emails.get(entry.memberId ?? '') })),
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
