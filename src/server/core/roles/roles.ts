import type { Role } from '../../../contract/member.js';
import { showName } from '../../../contract/names.js';
import { toIsoDate } from '../../platform/clock.js';
import { newId } from '../../platform/db/ids.js';
import { prepare } from '../../platform/db/prepare.js';
import type { Database, RoleRow } from '../../platform/db/schema.js';
import { invalidField } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';
import { recordEvent } from '../audit/record.js';
import { recordAdmin } from '../tenants/setup-link.js';
import type { Tenant } from '../tenants/tenant.js';
import { requireNamesFitToken } from './role-names.js';

/** Is told whose access is about to change, so that it can judge the result. */
export interface GrantWatcher {
  /** Call it before changing a member's grants, status or invitation. */
  watchMember(memberId: string): Promise<void>;
  /** Call it before deleting a role, whose grants go with it. */
  watchHolders(role: Pick<RoleRow, 'id' | 'name'>): Promise<void>;
}

declare module '../../platform/services.js' {
  interface Services {
    /** Set while a change by someone with limited authority is under way. */
    accessReview?: GrantWatcher;
  }
}

export const ADMIN = 'ADMIN';
export const USER = 'USER';

export const ADMIN_PRIORITY = 1;
export const USER_PRIORITY = 1000;

const SYSTEM_ROLES = [
  { name: ADMIN, priority: ADMIN_PRIORITY },
  { name: USER, priority: USER_PRIORITY },
];

export async function createSystemRoles(db: Database, tenantId: string, createdAt: number): Promise<RoleRow[]> {
  const rows = SYSTEM_ROLES.map((role): RoleRow => ({ ...role, id: newId(), tenantId, custom: 0, createdAt }));

  await db.insertInto('roles').values(rows).execute();

  return rows;
}

export async function requireRoleNamed(db: Database, tenantId: string, name: string): Promise<RoleRow> {
  const roles = await db.selectFrom('roles').selectAll().where('tenantId', '=', tenantId).execute();
  const role = roles.find((candidate) => candidate.name.toLowerCase() === name.toLowerCase());

  if (!role) {
    throw invalidField('role', `must be one of ${roles.map((candidate) => showName(candidate.name)).join(', ')}`);
  }

  return role;
}

/** Gives a member a role for good. */
export async function grantRole(services: Services, tenantId: string, memberId: string, name: string): Promise<void> {
  const role = await requireRoleNamed(services.db, tenantId, name);

  await writeGrant(services, role, memberId, null);

  if (role.name !== USER) {
    await recordEvent(services, tenantId, 'role-assigned', { memberId, metadata: { role: role.name } });
  }
}

export async function writeGrant(
  services: Services,
  role: RoleRow,
  memberId: string,
  expiresAt: number | null,
): Promise<void> {
  await services.accessReview?.watchMember(memberId);

  if (role.custom === 1) {
    await requireRoomFor(services, role, memberId);
  }

  await services.db
    .insertInto('roleGrants')
    .values({ memberId, roleId: role.id, expiresAt })
    .onConflict((conflict) => conflict.columns(['memberId', 'roleId']).doUpdateSet({ expiresAt }))
    .execute();

  if (role.name === ADMIN && expiresAt === null) {
    await recordAdmin(services, role.tenantId, memberId);
  }
}

/** False if the member does not have the role. */
export async function deleteGrant(services: Services, role: RoleRow, memberId: string): Promise<boolean> {
  await services.accessReview?.watchMember(memberId);

  const { numDeletedRows } = await services.db
    .deleteFrom('roleGrants')
    .where('memberId', '=', memberId)
    .where('roleId', '=', role.id)
    .executeTakeFirstOrThrow();

  return numDeletedRows === 1n;
}

async function requireRoomFor(services: Services, role: RoleRow, memberId: string): Promise<void> {
  const held = await activeGrants(services, role.tenantId)
    .select('roles.name')
    .where('roleGrants.memberId', '=', memberId)
    .where('roles.custom', '=', 1)
    .execute();

  const names = held.map(({ name }) => name);

  if (!names.includes(role.name)) {
    requireNamesFitToken([...names, role.name]);
  }
}

/** The tenant's grants that have not expired, each with its role. */
export function activeGrants({ db, clock }: Services, tenantId: string) {
  return grantsAt(db, tenantId, clock.now());
}

function grantsAt(db: Database, tenantId: string, now: number) {
  return db
    .selectFrom('roleGrants')
    .innerJoin('roles', 'roles.id', 'roleGrants.roleId')
    .where('roles.tenantId', '=', tenantId)
    .where((where) => where('roleGrants.expiresAt', 'is', null).or('roleGrants.expiresAt', '>', now));
}

function rankedGrants(db: Database, tenantId: string, now: number) {
  return grantsAt(db, tenantId, now)
    .selectAll('roles')
    .select(['roleGrants.memberId', 'roleGrants.expiresAt'])
    .orderBy('roles.priority')
    .orderBy('roles.name');
}

const selectGrantsOfOne = prepare((db, values: { tenantId: string; memberId: string | undefined; now: number }) =>
  rankedGrants(db, values.tenantId, values.now).where('roleGrants.memberId', '=', values.memberId ?? ''),
);

/** The roles of each of these members, highest authority first. */
export async function rolesOf(services: Services, tenant: Tenant, memberIds: string[]): Promise<Map<string, Role[]>> {
  const roles = new Map<string, Role[]>(memberIds.map((id) => [id, []]));

  if (memberIds.length === 0) {
    return roles;
  }

  const { db, clock } = services;
  const grants =
    memberIds.length === 1
      ? await selectGrantsOfOne(db, { tenantId: tenant.id, memberId: memberIds[0], now: clock.now() })
      : await rankedGrants(db, tenant.id, clock.now()).where('roleGrants.memberId', 'in', memberIds).execute();

  for (const grant of grants) {
    roles.get(grant.memberId)?.push(toHeldRole(tenant, grant, grant.expiresAt));
  }

  return roles;
}

export function toHeldRole(tenant: Tenant, row: RoleRow, expiresAt: number | null): Role {
  return expiresAt ? { ...toRole(tenant, row), expiresAt: toIsoDate(expiresAt) } : toRole(tenant, row);
}

export function toRole(tenant: Tenant, row: RoleRow): Role {
  const custom = row.custom === 1;

  return {
    id: row.id,
    name: row.name,
    app: custom ? tenant.slug : null,
    mid: custom ? tenant.id : null,
    custom,
    priority: row.priority,
    owner: custom ? 'MERCHANT' : 'SYSTEM',
    createdAt: toIsoDate(row.createdAt),
  };
}

export const MOST_ROLES = 200;

export function tenantRoles(db: Database, tenantId: string) {
  return db.selectFrom('roles').selectAll().where('tenantId', '=', tenantId).orderBy('priority').orderBy('name');
}
