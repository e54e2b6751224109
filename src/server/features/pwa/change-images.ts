import assert from 'node:assert';
import { recordEvent } from '../../core/audit/record.js';
import type { Tenant } from '../../core/tenants/tenant.js';
import { inTransaction } from '../../platform/db/transaction.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Upload } from '../../platform/http/upload.js';
import type { Services } from '../../platform/services.js';
import { drawUpload } from './draw-upload.js';
import { addImages, KEPT, listImages } from './images.js';
import { loadSettings } from './kit.js';
import { formFactorOf } from './manifest.js';

export async function replaceLogo(services: Services, tenant: Tenant, upload: Upload): Promise<void> {
  const files = await drawUpload(upload, () => ({ purpose: 'logo' }));

  await change(services, tenant, 'logoUrl', async (locked) => {
    const { db } = locked;

    await addImages(locked, tenant, 'logo', files);

    const logoUrl = (await listImages(locked, tenant, 'logo')).at(-1)?.url;
    const row = await db.selectFrom('tenants').select('settings').where('id', '=', tenant.id).executeTakeFirstOrThrow();

    await db
      .updateTable('tenants')
      .set({ settings: JSON.stringify({ ...JSON.parse(row.settings), logoUrl }) })
      .where('id', '=', tenant.id)
      .execute();
  });

  services.tenants.forget();
}

export async function replaceIcon(services: Services, tenant: Tenant, upload: Upload): Promise<void> {
  const files = await drawUpload(upload, async () => {
    const { backgroundColor } = await loadSettings(services, tenant);

    return { purpose: 'icon', backgroundColor };
  });

  await change(services, tenant, 'pwa.icon', (locked) => addImages(locked, tenant, 'icon', files));
}

export async function addScreenshot(services: Services, tenant: Tenant, upload: Upload): Promise<void> {
  const [file] = await drawUpload(upload, () => ({ purpose: 'screenshot' }));

  assert(file);

  await change(services, tenant, 'pwa.screenshots', async (locked) => {
    const others = await listImages(locked, tenant, 'screenshot');
    const first = others.find((other) => formFactorOf(other) === formFactorOf(file));

    if (others.length >= KEPT.screenshot) {
      throw new ApiError('conflict', `There are ${KEPT.screenshot} screenshots already. Remove one first.`);
    }

    // Chromium would leave it out of the prompt without a word.
    if (first && first.width * file.height !== first.height * file.width) {
      throw new ApiError(
        'invalid_argument',
        `The image is ${file.width} × ${file.height} pixels. ` +
          `It must have the shape of the other ${formFactorOf(file)} screenshots, ${first.width} × ${first.height}.`,
      );
    }

    await addImages(locked, tenant, 'screenshot', [file]);
  });
}

export function removeScreenshot(services: Services, tenant: Tenant, id: string): Promise<void> {
  return change(services, tenant, 'pwa.screenshots', async (locked) => {
    if (!(await listImages(locked, tenant, 'screenshot')).some((screenshot) => screenshot.id === id)) {
      throw new ApiError('not_found', 'There is no such screenshot.');
    }

    await locked.db.deleteFrom('images').where('id', '=', id).execute();
  });
}

function change(services: Services, tenant: Tenant, setting: string, work: (locked: Services) => Promise<void>) {
  return inTransaction(services, `tenant ${tenant.slug}`, async (locked) => {
    await work(locked);
    await recordEvent(locked, tenant.id, 'settings-changed', { metadata: { changed: [setting] } });
  });
}
