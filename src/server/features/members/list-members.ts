import { sql } from 'kysely';
import type { z } from 'zod';
import type { Member, Page } from '../../../contract/member.js';
import type { memberQuery } from '../../../contract/schemas/member.js';
import { describeMembers } from '../../core/members/describe-member.js';
import { normaliseEmail } from '../../core/members/email-address.js';
import type { Tenant } from '../../core/tenants/tenant.js';
import type { MemberRow } from '../../platform/db/schema.js';
import type { Services } from '../../platform/services.js';
import { byRole, bySearch, membersAmong } from './member-filters.js';
import { memberOrder } from './member-order.js';

type Filter = z.output<typeof memberQuery>;

/** One page of the tenant's members. */
export async function listMembers(services: Services, tenant: Tenant, filter: Filter): Promise<Page<Member>> {
  const order = memberOrder(filter.sort, filter.order);

  const filters = [
    ...(filter.query ? [await bySearch(services, filter.query)] : []),
    ...(filter.role ? [await byRole(services, tenant.id, filter.role)] : []),
  ];

  const candidates = filters.find(({ candidates }) => candidates)?.candidates;
  const source = candidates ? membersAmong(candidates) : sql`members`;

  let query = services.db
    .selectFrom(source.$castTo<MemberRow>().as('members'))
    .selectAll()
    .where('tenantId', '=', tenant.id)
    .where((where) => where.and(filters.map(({ condition }) => condition)));

  if (filter.email !== undefined) {
    query = query.where('email', '=', normaliseEmail(filter.email));
  }

  if (filter.externalId !== undefined) {
    query = query.where('externalId', '=', filter.externalId);
  }

  if (filter.status) {
    query = query.where('status', '=', filter.status);
  }

  if (filter.cursor) {
    query = query.where(order.after(filter.cursor));
  }

  const rows = await query
    .orderBy(order.orderBy)
    .limit(filter.limit + 1)
    .execute();
  const lastShown = rows.length > filter.limit ? rows[filter.limit - 1] : undefined;

  return {
    items: await describeMembers(services, tenant, rows.slice(0, filter.limit)),
    nextCursor: lastShown ? order.cursorOf(lastShown) : null,
  };
}
