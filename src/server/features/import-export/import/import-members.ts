import { setImmediate } from 'node:timers/promises';
import type { ImportProgress, ImportReport, ImportRowError, ImportWarning } from '../../../../contract/import.js';
import {
  accessEnded,
  authorityOf,
  isStillPermitted,
  OPERATOR,
  type Administrator,
} from '../../../auth/authority/authority.js';
import type { Tenant } from '../../../core/tenants/tenant.js';
import { inTransaction } from '../../../platform/db/transaction.js';
import type { Services } from '../../../platform/services.js';
import { inBatches } from './batches.js';
import type { BatchPlan } from './batch-planner.js';
import { lockEmails, planBatch } from './import-batch.js';
import type { MemberEntry, Source } from './open-source.js';
import { RunningReport } from './running-report.js';
import { SpillingSet } from './spilling-set.js';
import { writeExternalIds, writeMembers } from './write-members.js';

export interface ImportOptions {
  dryRun: boolean;
  /** Who is asking. None for a command. */
  administrator?: Administrator;
  /** Is told of every bad row. The report lists only the first 1,000. */
  onError?: (error: ImportRowError) => void;
  /** The same for warnings. */
  onWarning?: (warning: ImportWarning) => void;
  /** Stops the import before its next batch. */
  signal?: AbortSignal;
}

/**
 * Imports a batch at a time, each in its own transaction, so that an import which was cut short can be run again. Whatever
 * stops it midway, it gives the report first, and then throws the cause.
 */
export async function* importMembers(
  services: Services,
  tenant: Tenant,
  source: Source,
  { dryRun, administrator, onError, onWarning, signal }: ImportOptions,
): AsyncGenerator<ImportProgress | { report: ImportReport }> {
  const { format } = source;
  const report = new RunningReport(services, source, { onError, onWarning });
  const claimedInDryRun = new SpillingSet();

  // The authority is read for each batch, since it can end during a long import.
  async function plan(scope: Services, entries: MemberEntry[], claimed: Set<string>): Promise<BatchPlan> {
    if (administrator && !(await isStillPermitted(scope, administrator))) {
      throw accessEnded();
    }

    return planBatch(
      scope,
      tenant,
      administrator ? await authorityOf(scope, administrator) : OPERATOR,
      entries,
      claimed,
    );
  }

  const store = (entries: MemberEntry[]): Promise<BatchPlan> =>
    inTransaction(services, `access ${tenant.id}`, async (locked) => {
      await lockEmails(locked, tenant.id, entries);

      const planned = await plan(locked, entries, new Set());

      if (planned.admitted.length > 0) {
        await writeMembers(locked, tenant.id, format, planned.admitted);
      }

      await writeExternalIds(locked, tenant.id, planned.identified);

      return planned;
    });

  try {
    for await (const entries of inBatches(source)) {
      signal?.throwIfAborted();
      report.add(entries, await (dryRun ? plan(services, entries, claimedInDryRun) : store(entries)));

      yield report.progress;

      // SQLite answers without ever leaving the event loop, and other requests need their turn.
      await setImmediate();
    }
  } catch (error) {
    yield { report: report.stopped };
    throw error;
  } finally {
    claimedInDryRun.close();
  }

  yield { report: report.finished };
}
