import { withoutDirectionControls } from '../../../contract/names.js';
import type { PwaKit, PwaSettings } from '../../../contract/pwa.js';
import { issuerOf, type Tenant } from '../../core/tenants/tenant.js';
import type { Services } from '../../platform/services.js';
import { listImages } from './images.js';

/** Only what an admin has set, so that the rest goes on following the brand. */
export async function storedSettings({ db }: Services, tenant: Tenant): Promise<Partial<PwaSettings>> {
  const row = await db
    .selectFrom('pwaSettings')
    .select('settings')
    .where('tenantId', '=', tenant.id)
    .executeTakeFirst();

  return JSON.parse(row?.settings ?? '{}');
}

export async function loadSettings(services: Services, tenant: Tenant): Promise<PwaSettings> {
  const {
    name = tenant.name,
    shortName = null,
    description = null,
    ...others
  } = await storedSettings(services, tenant);

  return {
    enabled: false,
    name: withoutDirectionControls(name),
    shortName: shortName && withoutDirectionControls(shortName),
    description: description && withoutDirectionControls(description),
    themeColor: tenant.settings.primaryColor,
    backgroundColor: '#ffffff',
    display: 'standalone',
    startUrl: null,
    scope: null,
    rules: [],
    ...others,
  };
}

export async function loadKit(services: Services, tenant: Tenant): Promise<PwaKit> {
  const base = issuerOf(services.config, tenant);

  return {
    settings: await loadSettings(services, tenant),
    icons: await listImages(services, tenant, 'icon'),
    screenshots: await listImages(services, tenant, 'screenshot'),
    manifestUrl: `${base}/manifest.json`,
    workerUrl: `${base}/sw.js`,
  };
}
