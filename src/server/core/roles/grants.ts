import type { Action, Level, Matrix } from '../../../contract/permissions.js';
import type { MfaPolicy } from '../../../contract/tenant.js';
import type { Database, RoleGrantRow, RoleRow } from '../../platform/db/schema.js';
import { strictestPolicy } from '../tenants/mfa-policy.js';
import type { Tenant } from '../tenants/tenant.js';
import { ACTIONS, matrixAt, type GrantedCell } from './matrix.js';

// What a set of grants amounts to, now or at a later time.

/** The priority of someone who has no role. Lower is higher. */
export const NO_RANK = 1001;

/** A role with all that it gives to its holders, and demands of them. */
export interface RoleAccess extends Pick<RoleRow, 'id' | 'name' | 'priority'> {
  levels: Matrix;
  mfaPolicy?: MfaPolicy;
}

export interface Grant {
  role: RoleAccess;
  expiresAt: number | null;
}

export type StoredGrant = Pick<RoleGrantRow, 'roleId' | 'expiresAt'>;

/** The tenant's roles, by id. */
export async function loadRoles(db: Database, tenant: Tenant): Promise<Map<string, RoleAccess>> {
  const rows = await db.selectFrom('roles').selectAll().where('tenantId', '=', tenant.id).execute();
  const cells = await db.selectFrom('permissions').selectAll().where('tenantId', '=', tenant.id).execute();
  const policies = new Map(Object.entries(tenant.settings.roleMfaPolicies));
  const roles = new Map<string, RoleAccess>();

  for (const { id, name, priority } of rows) {
    roles.set(id, { id, name, priority, levels: Object.create(null), mfaPolicy: policies.get(name) });
  }

  for (const { roleId, resourceKey, action, level } of cells) {
    const levels = roles.get(roleId)?.levels ?? {};

    levels[resourceKey] = { ...levels[resourceKey], [action]: level };
  }

  return roles;
}

export function storedGrantsOf(db: Database, memberId: string): Promise<StoredGrant[]> {
  return db.selectFrom('roleGrants').select(['roleId', 'expiresAt']).where('memberId', '=', memberId).execute();
}

/** Leaves out the grants of roles that are not among these. */
export function withRoles(stored: StoredGrant[], roles: Map<string, RoleAccess>): Grant[] {
  return stored.flatMap(({ roleId, expiresAt }) => {
    const role = roles.get(roleId);

    return role ? [{ role, expiresAt }] : [];
  });
}

export function endOf({ expiresAt }: { expiresAt?: number | null }): number {
  return expiresAt ?? Infinity;
}

function rolesAt(grants: Grant[], time: number): RoleAccess[] {
  return grants.filter((grant) => endOf(grant) > time).map(({ role }) => role);
}

export function rankAt(grants: Grant[], time: number): number {
  return Math.min(NO_RANK, ...rolesAt(grants, time).map(({ priority }) => priority));
}

export function levelsAt(grants: Grant[], time: number): Matrix {
  return matrixAt(grants.flatMap(cellsOf), time);
}

export function mfaPolicyAt(tenantPolicy: MfaPolicy, grants: Grant[], time: number): MfaPolicy {
  return strictestPolicy([tenantPolicy, ...rolesAt(grants, time).map(({ mfaPolicy }) => mfaPolicy)]);
}

/** Access changes only when a grant expires, so these are the only times worth comparing. The earliest comes first. */
export function turningPoints(grants: Grant[], now: number): number[] {
  const expiries = grants.map(endOf).filter((time) => time > now && time !== Infinity);

  return [...new Set([now, ...expiries])].sort((first, second) => first - second);
}

/** Every level that is set in a matrix. */
export function entriesOf(levels: Matrix): { resourceKey: string; action: Action; level: Level }[] {
  return Object.entries(levels).flatMap(([resourceKey, byAction]) =>
    ACTIONS.flatMap((action) => {
      const level = byAction[action];

      return level === undefined ? [] : [{ resourceKey, action, level }];
    }),
  );
}

function cellsOf({ role, expiresAt }: Grant): GrantedCell[] {
  return entriesOf(role.levels).map((entry) => ({ ...entry, priority: role.priority, expiresAt }));
}
