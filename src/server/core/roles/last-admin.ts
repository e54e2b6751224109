import type { Database, MemberRow } from '../../platform/db/schema.js';
import { takeLock } from '../../platform/db/transaction.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';
import { ADMIN } from './roles.js';

/** The active members whose grant of ADMIN never expires, the oldest first. */
export function permanentAdmins(db: Database, tenantId: string) {
  return db
    .selectFrom('roleGrants')
    .innerJoin('roles', 'roles.id', 'roleGrants.roleId')
    .innerJoin('members', 'members.id', 'roleGrants.memberId')
    .where('roles.tenantId', '=', tenantId)
    .where('roles.name', '=', ADMIN)
    .where('roleGrants.expiresAt', 'is', null)
    .where('members.status', '=', 'ACTIVE')
    .orderBy('members.createdAt');
}

/**
 * Refuses to let this member stop being an admin if no other active one has a grant that never expires. Call it in the
 * transaction that makes the change: its lock keeps two admins from each relying on the other.
 */
export async function requireAnotherAdmin(services: Services, { id, tenantId }: MemberRow): Promise<void> {
  const { db } = services;

  await takeLock(services, `admins ${tenantId}`);

  const admins = await permanentAdmins(db, tenantId).select('members.id').limit(2).execute();
  const successor = admins.find((admin) => admin.id !== id);

  if (admins.length > 0 && !successor) {
    throw new ApiError('conflict', 'This is the only admin. Make another member an admin first.', {
      reason: 'last_admin',
    });
  }

  await db
    .updateTable('tenants')
    .set({ adminUserId: successor?.id ?? null })
    .where('id', '=', tenantId)
    .where('adminUserId', '=', id)
    .execute();
}
