import type { z } from 'zod';
import { showName } from '../../../contract/names.js';
import type { Level } from '../../../contract/permissions.js';
import type { levelChanges, newRole, roleAssignment } from '../../../contract/schemas/permissions.js';
import { requireRank, requireRankOver, type Authority } from '../../auth/authority/authority.js';
import { recordEvent } from '../../core/audit/record.js';
import { requireMember, updateMember } from '../../core/members/queries.js';
import { requireAnotherAdmin } from '../../core/roles/last-admin.js';
import { ACTIONS } from '../../core/roles/matrix.js';
import { isBuiltIn, requireResource } from '../../core/roles/resources.js';
import { lookAlike } from '../../core/roles/role-names.js';
import { ADMIN, deleteGrant, MOST_ROLES, tenantRoles, writeGrant } from '../../core/roles/roles.js';
import { forgetRolePolicy } from '../../core/tenants/role-policy.js';
import type { Tenant } from '../../core/tenants/tenant.js';
import { toIsoDateOrNull } from '../../platform/clock.js';
import { isId, newId } from '../../platform/db/ids.js';
import type { Database, MemberRow, RoleRow } from '../../platform/db/schema.js';
import { ApiError, invalidField } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';

// Call each of these through `changeAccess`, which judges what comes of them. They check only who may be acted on.

export async function requireRole(db: Database, tenantId: string, id: string): Promise<RoleRow> {
  const role = isId(id) ? await tenantRoles(db, tenantId).where('id', '=', id).executeTakeFirst() : undefined;

  if (!role) {
    throw new ApiError('not_found', 'There is no such role.');
  }

  return role;
}

export async function createRole(
  services: Services,
  authority: Authority,
  tenantId: string,
  input: z.output<typeof newRole>,
) {
  const { db, clock } = services;
  const existing = await tenantRoles(db, tenantId).execute();
  const twin = existing.find(({ name }) => lookAlike(name, input.name));

  requireRank(authority, input.priority, 'A role of that priority');

  if (twin) {
    throw new ApiError('conflict', `There is a role called "${showName(twin.name)}" already.`, {
      fields: { name: 'is taken' },
    });
  }

  if (existing.length >= MOST_ROLES) {
    throw new ApiError('conflict', `A tenant can have ${MOST_ROLES} roles.`);
  }

  const role: RoleRow = { ...input, id: newId(), tenantId, custom: 1, createdAt: clock.now() };

  await db.insertInto('roles').values(role).execute();
  await recordEvent(services, tenantId, 'role-created', { metadata: { role: role.name, priority: role.priority } });

  return role;
}

export async function deleteRole(services: Services, authority: Authority, tenant: Tenant, id: string): Promise<void> {
  const role = await requireRole(services.db, tenant.id, id);

  if (role.custom === 0) {
    throw new ApiError('conflict', `${role.name} is a system role, and cannot be deleted.`);
  }

  requireRank(authority, role.priority, 'This role');

  await services.accessReview?.watchHolders(role);
  await services.db.deleteFrom('roles').where('id', '=', role.id).execute();
  await forgetRolePolicy(services, tenant, role.name);
  await recordEvent(services, tenant.id, 'role-deleted', { metadata: { role: role.name } });
}

/** Grants a role, or changes when a grant expires. */
export async function assignRole(
  services: Services,
  authority: Authority,
  tenantId: string,
  { userId, roleId, expiresAt = null }: z.output<typeof roleAssignment>,
): Promise<MemberRow> {
  const { db, clock } = services;
  const member = await requireMember(db, tenantId, userId);
  const role = await requireRole(db, tenantId, roleId);

  requireRank(authority, role.priority, 'This role');
  await requireRankOver(services, authority, member);

  if (expiresAt !== null && expiresAt <= clock.now()) {
    throw invalidField('expiresAt', 'must be in the future');
  }

  if (role.name === ADMIN && expiresAt !== null) {
    await requireAnotherAdmin(services, member);
  }

  await writeGrant(services, role, member.id, expiresAt);

  const metadata = { role: role.name, expiresAt: toIsoDateOrNull(expiresAt) };

  await recordEvent(services, tenantId, 'role-assigned', { memberId: member.id, metadata });

  return updateMember(db, member, { updatedAt: clock.now() });
}

export async function revokeRole(
  services: Services,
  authority: Authority,
  tenantId: string,
  userId: string,
  roleId: string,
) {
  const { db, clock } = services;
  const member = await requireMember(db, tenantId, userId);
  const role = await requireRole(db, tenantId, roleId);

  // Before the ranks: of two admins who demote each other at once, the second has none left, and should hear the real reason.
  if (role.name === ADMIN) {
    await requireAnotherAdmin(services, member);
  }

  requireRank(authority, role.priority, 'This role');
  await requireRankOver(services, authority, member);

  if (!(await deleteGrant(services, role, member.id))) {
    throw new ApiError('not_found', 'This member does not have that role.');
  }

  await recordEvent(services, tenantId, 'role-revoked', { memberId: member.id, metadata: { role: role.name } });

  return updateMember(db, member, { updatedAt: clock.now() });
}

/** Sets the levels that are given, unsets those that are null, and keeps the rest. */
export async function setLevels(
  services: Services,
  authority: Authority,
  role: RoleRow,
  resourceKey: string,
  changes: z.output<typeof levelChanges>,
): Promise<void> {
  const { db } = services;
  const { tenantId } = await requireResource(db, role.tenantId, resourceKey);
  const applied: Record<string, Level | null> = {};

  requireRank(authority, role.priority, 'This role');

  for (const action of ACTIONS) {
    const level = changes[action];

    if (level === undefined) {
      continue;
    }

    if (role.name === ADMIN && isBuiltIn(resourceKey) && !level) {
      throw new ApiError(
        'conflict',
        `ADMIN's level for ${action} on ${resourceKey} must be 1 or 2, or nobody could put it back.`,
      );
    }

    applied[action] = level;

    await db
      .deleteFrom('permissions')
      .where((where) => where.and({ roleId: role.id, resourceKey, action }))
      .execute();

    if (level !== null) {
      await db.insertInto('permissions').values({ roleId: role.id, tenantId, resourceKey, action, level }).execute();
    }
  }

  await recordEvent(services, tenantId, 'permissions-changed', {
    metadata: { role: role.name, resource: resourceKey, levels: applied },
  });
}
