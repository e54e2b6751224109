import { setImmediate } from 'node:timers/promises';
import type { ImportPreviewRow, ImportReport } from '../../contract/import.js';
import { accessEnded, authorityOf, isStillPermitted, OPERATOR, type Administrator } from '../access/authority.js';
import { USER } from '../access/roles.js';
import { inTransaction } from '../db/transaction.js';
import { TOTP } from '../factors/totp/contract.js';
import type { Services } from '../services.js';
import type { Tenant } from '../tenants/tenant.js';
import { lockAddresses, planBatch, type BatchPlan } from './import-batch.js';
import type { MemberEntry, Source } from './open-source.js';
import { writeMembers, type Admitted } from './write-members.js';

const BATCH_SIZE = 250;
const PREVIEW_SIZE = 5;

export interface ImportOptions {
  dryRun: boolean;
  /** Who is asking. None for a command. */
  administrator?: Administrator;
  /** How many errors the report lists. Default: all. */
  maxErrors?: number;
}

/** Imports a batch at a time, each in its own transaction, so that an import which was cut short can be run again. */
export async function* importMembers(
  services: Services,
  tenant: Tenant,
  source: Source,
  { dryRun, administrator, maxErrors = Infinity }: ImportOptions,
): AsyncGenerator<{ progress: number } | { report: ImportReport }> {
  const { format, ignoredColumns } = source;
  const report: ImportReport = {
    format,
    imported: 0,
    skipped: 0,
    errors: [],
    errorCount: 0,
    preview: [],
    roles: [],
    unverified: 0,
  };
  const claimedInDryRun = new Set<string>();

  // The authority is read for each batch, since it can end during a long import.
  async function plan(scope: Services, entries: MemberEntry[], claimed: Set<string>): Promise<BatchPlan> {
    if (administrator && !(await isStillPermitted(scope, administrator))) {
      throw accessEnded();
    }

    return planBatch(
      scope,
      tenant,
      format,
      administrator ? await authorityOf(scope, administrator) : OPERATOR,
      entries,
      claimed,
    );
  }

  const store = (entries: MemberEntry[]): Promise<BatchPlan> =>
    inTransaction(services, `access ${tenant.id}`, async (locked) => {
      await lockAddresses(locked, tenant.id, entries);

      const planned = await plan(locked, entries, new Set());

      if (planned.admitted.length > 0) {
        await writeMembers(locked, tenant.id, format, planned.admitted);
      }

      return planned;
    });

  for await (const entries of inBatches(source.entries())) {
    const { admitted, skipped, errors } = await (dryRun ? plan(services, entries, claimedInDryRun) : store(entries));

    report.imported += admitted.length;
    report.skipped += skipped;
    report.errorCount += errors.length;
    report.errors.push(...errors.slice(0, maxErrors - report.errors.length));
    report.preview.push(...admitted.slice(0, PREVIEW_SIZE - report.preview.length).map(previewOf));

    admitted.forEach((each) => countNoteworthy(report, each));

    yield { progress: source.progress() };

    // SQLite answers without ever leaving the event loop, and other requests need their turn.
    await setImmediate();
  }

  yield { report: ignoredColumns.length > 0 ? { ...report, ignoredColumns } : report };
}

async function* inBatches(entries: AsyncIterable<MemberEntry>): AsyncGenerator<MemberEntry[]> {
  let batch: MemberEntry[] = [];

  for await (const entry of entries) {
    if (batch.push(entry) === BATCH_SIZE) {
      yield batch;
      batch = [];
    }
  }

  yield batch;
}

/** What whoever imports should know of before they do. */
function countNoteworthy(report: ImportReport, { member, grants }: Admitted): void {
  const hasCredentials = Boolean(member.passwordHash || member.factors?.length);

  report.unverified += Number(hasCredentials && !member.isVerified);

  for (const { role } of grants.filter((grant) => grant.role.name !== USER)) {
    const counted = report.roles.find(({ name }) => name === role.name);

    if (counted) {
      counted.members += 1;
    } else {
      report.roles.push({ name: role.name, members: 1 });
    }
  }
}

function previewOf({ member: { email, firstName, lastName, passwordHash, factors = [] } }: Admitted): ImportPreviewRow {
  return {
    email,
    firstName,
    lastName,
    hasPassword: Boolean(passwordHash),
    hasTotp: factors.some(({ method }) => method === TOTP),
  };
}
