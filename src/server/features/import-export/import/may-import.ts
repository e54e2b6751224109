import { authorityOf, isPermanentAdmin, type Administrator } from '../../../auth/authority/authority.js';
import { ApiError } from '../../../platform/http/api-error.js';
import type { Services } from '../../../platform/services.js';
import { inBatches } from './batches.js';
import { planBatch } from './import-batch.js';
import type { Source } from './open-source.js';
import { RoleResolver } from './role-resolver.js';

/**
 * Everyone who is imported gets USER. If that alone is more than the caller may give, the fault is not in a row, so the
 * request is refused. The exception is a file whose first members have another role that denies the same.
 */
export async function requireMayImport(services: Services, caller: Administrator, source: Source): Promise<void> {
  const authority = await authorityOf(services, caller);

  if (isPermanentAdmin(authority)) {
    return;
  }

  const resolver = await RoleResolver.load(services, caller.tenant, authority);

  try {
    resolver.grantsFor({});
  } catch (error) {
    if (!(error instanceof ApiError)) {
      throw error;
    }

    for await (const entries of inBatches(source)) {
      const { admitted, skipped } = await planBatch(services, caller.tenant, authority, entries, new Set());

      if (admitted.length + skipped === 0) {
        throw new ApiError('forbidden', `Everyone who is imported gets the role USER. ${error.message}`);
      }

      return;
    }
  }
}
