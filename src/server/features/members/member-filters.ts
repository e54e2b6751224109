import { sql, type RawBuilder, type SqlBool } from 'kysely';
import { activeGrants, tenantRoles } from '../../core/roles/roles.js';
import { foldForSearch } from '../../platform/db/search-text.js';
import type { Services } from '../../platform/services.js';

// Few matches are best fetched by their ids and then sorted. Many are best met while walking the list's own order, which
// soon fills a page. PostgreSQL chooses from its statistics; for SQLite the choice is made here, by counting.
const FEW = 1000;

/** The index holds every three characters in a row. */
const SHORTEST_INDEXED = 3;

export interface MemberFilter {
  condition: RawBuilder<SqlBool>;
  /** Every member who can match, if they are known to be few. */
  candidates?: string[];
}

/** Members with this text somewhere in their email address, name or external id. */
export async function bySearch({ db, config }: Services, query: string): Promise<MemberFilter> {
  // An accent alone folds to nothing, which everyone would match.
  const text = foldForSearch(query) || query;

  // Someone who searches for "100%_" means those characters, not wildcards.
  const pattern = `%${text.replace(/[!%_]/g, '!$&')}%`;
  const condition = sql<SqlBool>`search_text like ${pattern} escape '!'`;

  if (config.database.kind !== 'sqlite' || [...text].length < SHORTEST_INDEXED) {
    return { condition };
  }

  // Among all tenants, so that the limit bounds the work. A small tenant must not read a large one's many matches.
  const { rows } = await sql<{ memberId: string }>`
    select member_id from member_search
    where member_search match ${`"${text.replaceAll('"', '""')}"`}
    limit ${FEW}
  `.execute(db);

  return { condition, candidates: ifFew(rows) };
}

/** Members who hold the role of this name now, in any case. */
export async function byRole(services: Services, tenantId: string, name: string): Promise<MemberFilter> {
  // The role is looked up first, since only its id tells PostgreSQL whether few or many hold it.
  const roles = await tenantRoles(services.db, tenantId).execute();
  const role =
    roles.find((one) => one.name === name) ?? roles.find((one) => one.name.toLowerCase() === name.toLowerCase());

  const holders = activeGrants(services, tenantId)
    .select('memberId')
    .where('roleId', '=', role?.id ?? '');

  const condition = sql<SqlBool>`exists ${holders.where(sql<SqlBool>`member_id = members.id`)}`;

  if (services.config.database.kind !== 'sqlite') {
    return { condition };
  }

  return { condition, candidates: ifFew(await holders.limit(FEW).execute()) };
}

function ifFew(rows: { memberId: string }[]): string[] | undefined {
  return rows.length < FEW ? rows.map(({ memberId }) => memberId) : undefined;
}

/** The members with these ids, as a table. `cross join` makes SQLite start from the ids. */
export function membersAmong(ids: string[]) {
  return sql`(select members.* from json_each(${JSON.stringify(ids)}) cross join members on members.id = value)`;
}
