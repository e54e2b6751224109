import { open, stat } from 'node:fs/promises';
import { membersOf } from '../server/core/members/queries.js';
import type { Tenant } from '../server/core/tenants/tenant.js';
import { readHeader } from '../server/features/backup/read-backup.js';
import { describeLocation, isSqliteFileOf } from '../server/platform/db/location.js';
import { ApiError } from '../server/platform/http/api-error.js';
import type { Services } from '../server/platform/services.js';

const SQLITE_START = 'SQLite format 3\0';

/** An export of no members is its first line alone, in either format. */
const EMPTY_EXPORT = /^(\{"format":"ailita",|\uFEFFemail,).*\r?\n$/;

/** An export replaces an older file, but never a database or a backup, and never puts nothing over something. */
export async function requireReplaceable({ db, config }: Services, tenant: Tenant, path: string): Promise<void> {
  const database = await describeLocation(config.database);

  if (await isSqliteFileOf(database, path)) {
    throw notReplaced(path, 'it is a file of the database itself');
  }

  const start = await readStart(path);

  if (start === '') {
    return;
  }

  if (start.startsWith(SQLITE_START)) {
    throw notReplaced(path, 'it is a database');
  }

  if (await readHeader(path).then(Boolean, () => false)) {
    throw notReplaced(path, 'it is a backup');
  }

  if (!EMPTY_EXPORT.test(start) && !(await membersOf(db, tenant.id).limit(1).executeTakeFirst())) {
    throw notReplaced(path, `it holds data, and the tenant "${tenant.slug}" at ${database} has no members`);
  }
}

/** Empty if there is nothing to lose. A pipe or a device is not read, since that would wait or take its data. */
async function readStart(path: string): Promise<string> {
  const existing = await stat(path).catch(() => undefined);

  if (!existing?.isFile()) {
    return '';
  }

  const handle = await open(path);
  const { buffer, bytesRead } = await handle.read().finally(() => handle.close());

  return buffer.toString('utf8', 0, bytesRead);
}

function notReplaced(path: string, reason: string): ApiError {
  return new ApiError('invalid_argument', `Cannot replace ${path}: ${reason}. Choose another name.`);
}
