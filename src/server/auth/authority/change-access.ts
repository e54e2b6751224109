import { inTransaction } from '../../platform/db/transaction.js';
import type { Services } from '../../platform/services.js';
import { AccessReview } from './access-review.js';
import { withoutLockingAdminsOut } from './admin-lockout.js';
import {
  accessEnded,
  authorityOf,
  isPermanentAdmin,
  isStillPermitted,
  type Administrator,
  type Authority,
} from './authority.js';

/**
 * Every change to members, roles, keys, webhooks or settings runs here, one at a time for the tenant. It is judged by its
 * result, and undone if that lets anyone do more, or for longer, than the caller may, or if it locks the admins out.
 */
export function changeAccess<Result>(
  services: Services,
  administrator: Administrator,
  work: (services: Services, authority: Authority) => Promise<Result>,
): Promise<Result> {
  return inTransaction(services, `access ${administrator.tenant.id}`, async (locked) => {
    const tenant = await locked.tenants.requireUncached(locked.db, administrator.tenant.id);
    const isPermitted = await isStillPermitted(locked, administrator);
    const authority = await authorityOf(locked, { ...administrator, tenant });
    const accessReview = isPermanentAdmin(authority) ? undefined : await AccessReview.begin(locked, authority, tenant);

    return withoutLockingAdminsOut(locked, tenant, async () => {
      const result = await work({ ...locked, accessReview }, authority);

      // Only now: of two admins who remove each other at once, the second should hear that one must remain.
      if (!isPermitted) {
        throw accessEnded();
      }

      await accessReview?.finish();

      return result;
    });
  });
}
