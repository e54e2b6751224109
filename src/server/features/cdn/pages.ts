import { readFile } from 'node:fs/promises';
import { Hono } from 'hono';
import { publicJwksOf } from '../../core/tenants/signing-keys.js';
import { issuerOf } from '../../core/tenants/tenant.js';
import type { AppEnv, HttpContext } from '../../platform/http/context.js';
import { requestLanguage } from '../../platform/http/request-language.js';
import type { Services } from '../../platform/services.js';
import { HOSTED_PAGE_HEADERS, renderHostedPage } from './hosted-page.js';
import { loadStaticFiles, PUBLIC_FILE_HEADERS, sendStaticFile } from './static-files.js';

const KEY_HEADERS = { ...PUBLIC_FILE_HEADERS, 'Cache-Control': 'public, max-age=300' };

const GUIDE = new URL('../../../../dist/llms.txt', import.meta.url);
const GUIDE_HEADERS = { ...KEY_HEADERS, 'Content-Type': 'text/plain; charset=utf-8' };

/** The script, its chunks, the types, each tenant's public keys and its hosted page. */
export function fileRoutes({ db, clock, config, tenants }: Services): Hono<AppEnv> {
  const router = new Hono<AppEnv>();
  const tenantOf = (context: HttpContext) => tenants.require(db, context.req.param('slug') ?? '');

  for (const [path, file] of loadStaticFiles()) {
    // Under any slug, even a wrong one: only the script can tell the page's developer what is wrong.
    router.on('GET', [`/${path}`, `/t/:slug/${path}`], (context) => sendStaticFile(context, file));
  }

  router.get('/llms.txt', async (context) => {
    const guide = await readFile(GUIDE, 'utf8');

    return context.body(
      guide.replaceAll('https://auth.example.com', () => config.url),
      200,
      GUIDE_HEADERS,
    );
  });

  router.get('/t/:slug/public_key.json', async (context) => {
    const publicKeys = publicJwksOf(await tenantOf(context), clock.now());

    return context.json(publicKeys[0], 200, KEY_HEADERS);
  });

  router.get('/t/:slug/.well-known/jwks.json', async (context) => {
    const publicKeys = publicJwksOf(await tenantOf(context), clock.now());

    return context.json({ keys: publicKeys.map((key) => ({ ...key, use: 'sig' })) }, 200, KEY_HEADERS);
  });

  router.get('/t/:slug', async (context) => context.redirect(`${issuerOf(config, await tenantOf(context))}/`, 308));

  router.get('/t/:slug/', async (context) => {
    return context.html(renderHostedPage(await tenantOf(context), requestLanguage(context)), 200, HOSTED_PAGE_HEADERS);
  });

  return router;
}
