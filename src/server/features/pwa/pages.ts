import { readFile } from 'node:fs/promises';
import type { PwaSettings, WorkerSettings } from '../../../contract/pwa.js';
import type { Tenant } from '../../core/tenants/tenant.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { HttpContext } from '../../platform/http/context.js';
import { anyone, PUBLIC_FILE_HEADERS, type Page } from '../../platform/http/page.js';
import type { Services } from '../../platform/services.js';
import { hashToken } from '../../platform/vault/tokens.js';
import { findImage, listImages } from './images.js';
import { loadKit, loadSettings } from './kit.js';
import { manifestOf } from './manifest.js';
import { APPLE_ICON } from './renditions.js';

const WORKER_FILE = new URL('../../../../dist/worker.js', import.meta.url);

/** Asked for again at every use, so that a change reaches the next page view. */
const CHANGING = { 'Cache-Control': 'no-cache' };

/** An image's URL holds the id of its upload. */
const LASTING = { 'Cache-Control': 'public, max-age=31536000, immutable' };

/** Each tenant's manifest, service worker and uploaded images. */
export function pwaPages(services: Services): Page[] {
  let workerCode: string | undefined;

  function enter(context: HttpContext): Promise<Tenant> {
    // On a refusal too, so that a page can tell a kit that is off from a server that is down.
    for (const [name, value] of Object.entries(PUBLIC_FILE_HEADERS)) {
      context.env.outgoing.setHeader(name, value);
    }

    return services.tenants.require(services.db, context.req.param('slug') ?? '');
  }

  async function sendImage(context: HttpContext, tenant: Tenant, [id, name]: [string, string], caching: object) {
    const image = await findImage(services, tenant, id, name);

    if (!image) {
      throw new ApiError('not_found', 'There is no such image.');
    }

    return context.body(image.bytes, 200, { ...caching, 'Content-Type': image.type });
  }

  async function sendManifest(context: HttpContext) {
    const kit = await loadKit(services, await enter(context));
    const { enabled, startUrl } = kit.settings;

    if (!enabled || !startUrl) {
      throw new ApiError(
        'not_found',
        'The PWA kit is off for this tenant. Turn it on under "Web app" in administration.',
      );
    }

    return context.body(JSON.stringify(manifestOf(kit, startUrl)), 200, {
      ...CHANGING,
      'Content-Type': 'application/manifest+json; charset=utf-8',
    });
  }

  // Served while the kit is off as well: a browser keeps a worker whose update fails, so only a worker can end one.
  async function sendWorker(context: HttpContext) {
    const tenant = await enter(context);
    const settings = workerSettingsOf(services, tenant, await loadSettings(services, tenant));

    workerCode ??= await readFile(WORKER_FILE, 'utf8');

    return context.body(`(function (WORKER_SETTINGS) {\n${workerCode}\n})(${JSON.stringify(settings)});\n`, 200, {
      ...CHANGING,
      'Content-Type': 'text/javascript; charset=utf-8',
    });
  }

  async function sendAppleIcon(context: HttpContext) {
    const tenant = await enter(context);
    const [icon] = await listImages(services, tenant, 'icon');

    return sendImage(context, tenant, [icon?.id ?? '', APPLE_ICON], CHANGING);
  }

  async function sendUpload(context: HttpContext) {
    const { id = '', name = '' } = context.req.param();

    return sendImage(context, await enter(context), [id, name], LASTING);
  }

  return [
    { path: '/t/:slug/manifest.json', guard: anyone, hasEtag: true, handle: sendManifest },
    { path: '/t/:slug/sw.js', guard: anyone, hasEtag: true, handle: sendWorker },
    { path: '/t/:slug/apple-touch-icon.png', guard: anyone, hasEtag: true, handle: sendAppleIcon },
    { path: '/t/:slug/images/:id/:name', guard: anyone, handle: sendUpload },
  ];
}

function workerSettingsOf({ config }: Services, tenant: Tenant, { enabled, name, rules }: PwaSettings): WorkerSettings {
  const cachePrefix = `ailita:${tenant.slug}:`;

  // Any change empties every cache, since a new rule may forbid what an old one stored.
  const edition = hashToken(JSON.stringify(rules)).slice(0, 8);
  const named = rules.map((rule, index) => ({ ...rule, cacheName: `${cachePrefix}${edition}:${index}` }));

  return { cachePrefix, app: enabled ? { name, serverUrl: config.url, rules: named } : null };
}
