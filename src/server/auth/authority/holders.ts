import { sql } from 'kysely';
import { storedGrantsOf, type StoredGrant } from '../../core/roles/grants.js';
import { activeGrants, USER } from '../../core/roles/roles.js';
import type { RoleRow } from '../../platform/db/schema.js';
import type { Services } from '../../platform/services.js';

export interface MemberAccess {
  grants: StoredGrant[];
  /** Whether they are active, or have an invitation that they can still accept. */
  canGetIn: boolean;
}

export async function accessOfMember({ db, clock }: Services, memberId: string): Promise<MemberAccess> {
  const member = await db
    .selectFrom('members')
    .leftJoin('invitations', 'invitations.memberId', 'members.id')
    .select(['status', 'invitations.expiresAt'])
    .where('members.id', '=', memberId)
    .executeTakeFirst();

  const isInvited = member?.status === 'INVITED' && (member.expiresAt ?? 0) > clock.now();

  return { grants: await storedGrantsOf(db, memberId), canGetIn: member?.status === 'ACTIVE' || isInvited };
}

/** The different sets of grants among a role's holders. A million members seldom have more than a few between them. */
export async function grantSetsOfHolders(
  services: Services,
  tenantId: string,
  role: Pick<RoleRow, 'id' | 'name'>,
): Promise<StoredGrant[][]> {
  const isUser = role.name === USER;

  // Most members have USER and nothing else. One set stands for them all, so only the others are read.
  const holders = activeGrants(services, tenantId)
    .select('roleGrants.memberId')
    .where('roles.id', isUser ? '!=' : '=', role.id);

  const grant = sql`role_id || ' ' || coalesce(cast(expires_at as text), '')`;

  const rows = await activeGrants(services, tenantId)
    .select(sql<string>`string_agg(${grant}, ',' order by role_id)`.as('grants'))
    .distinct()
    .where('roleGrants.memberId', 'in', holders)
    .groupBy('roleGrants.memberId')
    .execute();

  const sets = rows.map(({ grants }) => grants.split(',').map(parseGrant));

  return isUser ? [[{ roleId: role.id, expiresAt: null }], ...sets] : sets;
}

function parseGrant(text: string): StoredGrant {
  const [roleId = '', expiresAt] = text.split(' ');

  return { roleId, expiresAt: expiresAt ? Number(expiresAt) : null };
}
