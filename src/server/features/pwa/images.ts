import type { StoredImage } from '../../../contract/pwa.js';
import { issuerOf, type Tenant } from '../../core/tenants/tenant.js';
import { isId, newId } from '../../platform/db/ids.js';
import type { ImageRow } from '../../platform/db/pwa-schema.js';
import type { Services } from '../../platform/services.js';
import type { Rendition } from './renditions.js';

type Purpose = ImageRow['purpose'];

/** How many uploads are kept. Emails that were sent go on showing the logo that they were sent with. */
export const KEPT: Record<Purpose, number> = { icon: 1, screenshot: 8, logo: 10 };

/** The oldest first. */
export async function listImages({ db, config }: Services, tenant: Tenant, purpose: Purpose): Promise<StoredImage[]> {
  const rows = await db
    .selectFrom('images')
    .select(['id', 'name', 'type', 'width', 'height'])
    .where('tenantId', '=', tenant.id)
    .where('purpose', '=', purpose)
    .orderBy('position')
    .orderBy('width')
    .orderBy('name')
    .execute();

  return rows.map((row) => ({ ...row, url: `${issuerOf(config, tenant)}/images/${row.id}/${row.name}` }));
}

export async function findImage(
  { db }: Services,
  tenant: Tenant,
  id: string,
  name: string,
): Promise<{ type: string; bytes: Buffer<ArrayBuffer> } | undefined> {
  if (!isId(id) || !/^[\w.-]+$/.test(name)) {
    return undefined;
  }

  const row = await db
    .selectFrom('images')
    .select(['type', 'content'])
    .where('tenantId', '=', tenant.id)
    .where('id', '=', id)
    .where('name', '=', name)
    .executeTakeFirst();

  return row && { type: row.type, bytes: Buffer.from(row.content, 'base64') };
}

/** Stores one upload under a new id, and drops the oldest beyond those kept. Call it under the tenant's lock. */
export async function addImages({ db }: Services, tenant: Tenant, purpose: Purpose, files: Rendition[]): Promise<void> {
  const uploads = await db
    .selectFrom('images')
    .select('position')
    .distinct()
    .where('tenantId', '=', tenant.id)
    .where('purpose', '=', purpose)
    .orderBy('position', 'desc')
    .execute();

  const upload = { id: newId(), tenantId: tenant.id, purpose, position: (uploads[0]?.position ?? 0) + 1 };

  await db
    .deleteFrom('images')
    .where('tenantId', '=', tenant.id)
    .where('purpose', '=', purpose)
    .where('position', '<=', uploads[KEPT[purpose] - 1]?.position ?? 0)
    .execute();
  await db
    .insertInto('images')
    .values(files.map((file) => ({ ...file, ...upload })))
    .execute();
}
