import { sql, type SqlBool } from 'kysely';
import type { z } from 'zod';
import type { Member, Page } from '../../contract/member.js';
import type { memberQuery } from '../../contract/schemas/member.js';
import { tenantRoles } from '../access/change-roles.js';
import { activeGrants } from '../access/roles.js';

import type { Services } from '../services.js';
import type { Tenant } from '../tenants/tenant.js';
import { describeMembers } from './describe-member.js';
import { normaliseEmail } from './email-address.js';
import { memberOrder } from './member-order.js';
import { foldForSearch, membersOf } from './queries.js';

type Filter = z.output<typeof memberQuery>;

/** One page of the tenant's members. */
export async function listMembers(services: Services, tenant: Tenant, filter: Filter): Promise<Page<Member>> {
  const order = memberOrder(filter.sort, filter.order);
  let query = membersOf(services.db, tenant.id);

  if (filter.email !== undefined) {
    query = query.where('email', '=', normaliseEmail(filter.email));
  }

  if (filter.query) {
    // Someone who searches for "100%_" means those characters, not wildcards.
    const pattern = `%${foldForSearch(filter.query).replace(/[!%_]/g, '!$&')}%`;

    query = query.where(sql<SqlBool>`search_text like ${pattern} escape '!'`);
  }

  if (filter.role) {
    // The role is looked up first, since only its id tells PostgreSQL whether few or many hold it.
    const role = await tenantRoles(services.db, tenant.id).where('name', '=', filter.role).executeTakeFirst();
    const holders = activeGrants(services, tenant.id)
      .select('memberId')
      .where('roleId', '=', role?.id ?? '');

    query = query.where('id', 'in', holders);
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
