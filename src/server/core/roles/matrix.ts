import type { Action, Level, Matrix } from '../../../contract/permissions.js';
import type { PermissionRow } from '../../platform/db/access-schema.js';
import type { Database } from '../../platform/db/schema.js';
import type { Services } from '../../platform/services.js';
import { activeGrants } from './roles.js';

export const ACTIONS: Action[] = ['create', 'read', 'update', 'delete'];

const FREEDOM: Record<Level, number> = { 0: 0, 2: 1, 1: 2 };

type Cell = Pick<PermissionRow, 'resourceKey' | 'action' | 'level'>;

/** Whether the first level lets someone do more than the second. */
export function isLessStrict(first: Level = 0, second: Level = 0): boolean {
  return FREEDOM[first] > FREEDOM[second];
}

/** A level that a member has through one of their grants. */
export interface GrantedCell extends Cell {
  priority: number;
  expiresAt: number | null;
}

export function grantedCells(
  services: Services,
  tenantId: string,
  memberId: string,
  resourceKey?: string,
): Promise<GrantedCell[]> {
  return activeGrants(services, tenantId)
    .innerJoin('permissions', 'permissions.roleId', 'roles.id')
    .select([
      'permissions.resourceKey',
      'permissions.action',
      'permissions.level',
      'roles.priority',
      'roleGrants.expiresAt',
    ])
    .where('roleGrants.memberId', '=', memberId)
    .$if(resourceKey !== undefined, (query) => query.where('permissions.resourceKey', '=', resourceKey ?? ''))
    .execute();
}

/** Of the roles unexpired at that time, the one of highest authority that has a level set decides; a tie goes to the stricter. */
export function matrixAt(cells: GrantedCell[], time: number): Matrix {
  // The last to be written wins.
  return toMatrix(
    cells
      .filter(({ expiresAt }) => (expiresAt ?? Infinity) > time)
      .sort((first, second) => second.priority - first.priority || FREEDOM[second.level] - FREEDOM[first.level]),
  );
}

export async function matrixOfMember(
  services: Services,
  tenantId: string,
  memberId: string,
  resourceKey?: string,
): Promise<Matrix> {
  return matrixAt(await grantedCells(services, tenantId, memberId, resourceKey), services.clock.now());
}

/** No level set, or no such resource, means deny. */
export async function levelOf(
  services: Services,
  tenantId: string,
  memberId: string,
  resource: string,
  action: Action,
): Promise<Level> {
  return (await matrixOfMember(services, tenantId, memberId, resource))[resource]?.[action] ?? 0;
}

export async function matrixOfRole(db: Database, roleId: string): Promise<Matrix> {
  return toMatrix(
    await db.selectFrom('permissions').selectAll().where('roleId', '=', roleId).orderBy('resourceKey').execute(),
  );
}

function toMatrix(cells: Cell[]): Matrix {
  // Without a prototype, since a resource may be called "constructor".
  const matrix: Matrix = Object.create(null);

  for (const { resourceKey, action, level } of cells) {
    matrix[resourceKey] = { ...matrix[resourceKey], [action]: level };
  }

  return matrix;
}
