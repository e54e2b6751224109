import type { Resource } from '../../../contract/permissions.js';
import { resourceKey } from '../../../contract/schemas/permissions.js';
import { toIsoDate } from '../../platform/clock.js';
import type { PermissionRow, ResourceRow } from '../../platform/db/access-schema.js';
import type { Database } from '../../platform/db/schema.js';
import { ApiError } from '../../platform/http/api-error.js';
import { ACTIONS } from './matrix.js';

const BUILT_IN_KEYS = ['members', 'roles', 'settings', 'keys', 'audit'].map((name) => `ailita.${name}`);

export function isBuiltIn(key: string): boolean {
  return key.startsWith('ailita.');
}

/** The resources that guard administration. ADMIN may read them, and change them after a step-up. */
export async function createBuiltInResources(
  db: Database,
  tenantId: string,
  adminRoleId: string,
  createdAt: number,
): Promise<void> {
  const resources = BUILT_IN_KEYS.map((key): ResourceRow => ({
    tenantId,
    key,
    label: null,
    acr: 'any',
    maxAge: 300,
    createdAt,
  }));

  const levels = BUILT_IN_KEYS.flatMap((key) =>
    ACTIONS.map((action): PermissionRow => ({
      roleId: adminRoleId,
      tenantId,
      resourceKey: key,
      action,
      level: action === 'read' ? 1 : 2,
    })),
  );

  await db.insertInto('resources').values(resources).execute();
  await db.insertInto('permissions').values(levels).execute();
}

export function resourcesOf(db: Database, tenantId: string) {
  return db.selectFrom('resources').selectAll().where('tenantId', '=', tenantId);
}

export async function findResource(db: Database, tenantId: string, key: string): Promise<ResourceRow | undefined> {
  return resourceKey.safeParse(key).success
    ? resourcesOf(db, tenantId).where('key', '=', key).executeTakeFirst()
    : undefined;
}

export async function requireResource(db: Database, tenantId: string, key: string): Promise<ResourceRow> {
  const resource = await findResource(db, tenantId, key);

  if (!resource) {
    throw new ApiError('not_found', 'There is no such resource. POST /resources creates one.');
  }

  return resource;
}

export function rolesWithLevelsOn(db: Database, tenantId: string, key: string) {
  return db
    .selectFrom('roles')
    .innerJoin('permissions', 'permissions.roleId', 'roles.id')
    .select('roles.priority')
    .distinct()
    .where('roles.tenantId', '=', tenantId)
    .where('permissions.resourceKey', '=', key)
    .execute();
}

export function describeResource({ key, label, acr, maxAge, createdAt }: ResourceRow): Resource {
  return { key, label, acr, maxAge, builtIn: isBuiltIn(key), createdAt: toIsoDate(createdAt) };
}
