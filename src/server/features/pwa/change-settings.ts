import type { PwaSettings } from '../../../contract/pwa.js';
import { recordEvent } from '../../core/audit/record.js';
import { isHostOrigin } from '../../core/tenants/enter-tenant.js';
import type { Tenant } from '../../core/tenants/tenant.js';
import { inTransaction } from '../../platform/db/transaction.js';
import { invalidField } from '../../platform/http/api-error.js';
import { isLoopbackHost } from '../../platform/network/ip-address.js';
import type { Services } from '../../platform/services.js';
import { addImages, findImage, listImages } from './images.js';
import { loadKit, loadSettings, storedSettings } from './kit.js';
import { readPicture } from './read-image.js';
import { LARGEST_ICON, makeIcons } from './renditions.js';

export async function changeSettings(services: Services, tenant: Tenant, changes: Partial<PwaSettings>): Promise<void> {
  // Before the lock, since drawing takes a while.
  const redrawn = await redrawIcons(services, tenant, changes.backgroundColor);

  await inTransaction(services, `tenant ${tenant.slug}`, async (locked) => {
    const { settings: current, icons } = await loadKit(locked, tenant);
    const settings = JSON.stringify({ ...(await storedSettings(locked, tenant)), ...changes });
    const wanted = { ...current, ...changes };

    // Turning it off always works, even after the start URL's origin has been taken off the list.
    if (wanted.enabled || 'startUrl' in changes || 'scope' in changes) {
      requireOnHost(locked, tenant, wanted);
    }

    if (wanted.enabled && icons.length === 0) {
      throw invalidField('enabled', 'needs an icon. Upload one first');
    }

    await locked.db
      .insertInto('pwaSettings')
      .values({ tenantId: tenant.id, settings })
      .onConflict((conflict) => conflict.column('tenantId').doUpdateSet({ settings }))
      .execute();

    if (redrawn && redrawn.id === icons[0]?.id) {
      await addImages(locked, tenant, 'icon', redrawn.icons);
    }

    await recordEvent(locked, tenant.id, 'settings-changed', {
      metadata: { changed: Object.keys(changes).map((name) => `pwa.${name}`) },
    });
  });
}

/** The manifest is on our origin, so a browser would resolve a relative URL there, and ignores one on another site. */
function requireOnHost(services: Services, tenant: Tenant, { enabled, startUrl, scope }: PwaSettings): void {
  if (!startUrl) {
    if (enabled || scope) {
      throw invalidField('startUrl', enabled ? 'is required while the app is on' : 'is required with a scope');
    }

    return;
  }

  const start = new URL(startUrl);

  if (start.username || start.password || !isHostOrigin(services, tenant, start.origin)) {
    throw invalidField('startUrl', "must be on one of the tenant's allowed origins");
  }

  if (start.protocol !== 'https:' && !isLoopbackHost(start.hostname)) {
    throw invalidField('startUrl', 'must be https://, or on localhost');
  }

  const folder = new URL(scope ?? '/', start).href;

  if (!/^[^?#]*\/$/.test(folder) || !start.href.startsWith(folder)) {
    throw invalidField('scope', `must be a folder that holds the start URL, such as ${start.origin}/`);
  }
}

/** The maskable icons and Apple's may stand on the background colour. */
async function redrawIcons(services: Services, tenant: Tenant, backgroundColor: string | undefined) {
  if (!backgroundColor || backgroundColor === (await loadSettings(services, tenant)).backgroundColor) {
    return undefined;
  }

  const [{ id = '' } = {}] = await listImages(services, tenant, 'icon');
  const largest = await findImage(services, tenant, id, LARGEST_ICON);

  return largest && { id, icons: await makeIcons(await readPicture(largest.bytes), backgroundColor) };
}
