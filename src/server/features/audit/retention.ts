import { mkdir, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { describeEntry } from '../../core/audit/record.js';
import { DAY, toIsoDate } from '../../platform/clock.js';
import type { AuditRow } from '../../platform/db/access-schema.js';
import { firstIdAt } from '../../platform/db/ids.js';
import type { TenantRow } from '../../platform/db/schema.js';
import { inTransaction } from '../../platform/db/transaction.js';
import type { Services } from '../../platform/services.js';

const BATCH = 2000;

/** Moves entries that have passed the retention period out of the database, whole days at a time. */
export async function retireOldEntries(services: Services): Promise<void> {
  const { db, clock, config } = services;
  const before = firstIdAt((Math.floor(clock.now() / DAY) - config.auditRetentionDays) * DAY);

  for (const tenant of await db.selectFrom('tenants').selectAll().execute()) {
    let moved = BATCH;

    while (moved === BATCH) {
      moved = await inTransaction(services, `audit retention ${tenant.id}`, (locked) =>
        retireBatch(locked, tenant, before),
      );
    }
  }
}

/** The file is on the disk before the rows go. After a crash in between, the same file is written again. */
async function retireBatch({ db, config }: Services, tenant: TenantRow, before: string): Promise<number> {
  const old = db.selectFrom('auditEntries').selectAll().where('tenantId', '=', tenant.id).where('id', '<', before);
  const rows = await old.orderBy('id').limit(BATCH).execute();
  const [first, last] = [rows[0], rows.at(-1)];

  if (!first || !last) {
    return 0;
  }

  if (config.auditArchive) {
    await writeArchive(
      join(config.auditArchive, tenant.slug),
      `${toIsoDate(first.timestamp).slice(0, 10)}-${first.id}.ndjson.gz`,
      rows,
    );
  }

  await db.deleteFrom('auditEntries').where('tenantId', '=', tenant.id).where('id', '<=', last.id).execute();

  return rows.length;
}

async function writeArchive(folder: string, name: string, rows: AuditRow[]): Promise<void> {
  const lines = rows.map((row) => `${JSON.stringify(describeEntry(row))}\n`).join('');
  const file = join(folder, name);

  await mkdir(folder, { recursive: true, mode: 0o700 });
  await writeFile(`${file}.part`, await promisify(gzip)(lines), { mode: 0o600, flush: true });
  await rename(`${file}.part`, file);
}
