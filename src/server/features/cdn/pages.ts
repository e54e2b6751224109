import { readFile } from 'node:fs/promises';
import { publicJwksOf } from '../../core/tenants/signing-keys.js';
import { issuerOf } from '../../core/tenants/tenant.js';
import type { HttpContext } from '../../platform/http/context.js';
import { anyone, PUBLIC_FILE_HEADERS, type Page } from '../../platform/http/page.js';
import { requestLanguage } from '../../platform/http/request-language.js';
import type { Services } from '../../platform/services.js';
import { ChunkArchive, keepOwnChunks } from './chunk-archive.js';
import { HOSTED_PAGE_HEADERS, renderHostedPage } from './hosted-page.js';
import { loadStaticFiles, sendStaticFile } from './static-files.js';

const KEY_HEADERS = { ...PUBLIC_FILE_HEADERS, 'Cache-Control': 'public, max-age=300' };

const GUIDE = new URL('../../../../dist/llms.txt', import.meta.url);
const GUIDE_HEADERS = { ...KEY_HEADERS, 'Content-Type': 'text/plain; charset=utf-8' };

/** The script, its chunks, the types, each tenant's public keys and its hosted page. */
export async function cdnPages(services: Services): Promise<Page[]> {
  const { db, clock, config, tenants } = services;
  const tenantOf = (context: HttpContext) => tenants.require(db, context.req.param('slug') ?? '');
  const publicKeysOf = async (context: HttpContext) => publicJwksOf(await tenantOf(context), clock.now());

  const handlers: Record<string, Page['handle']> = {
    async '/llms.txt'(context) {
      const guide = await readFile(GUIDE, 'utf8');

      return context.body(
        guide.replaceAll('https://auth.example.com', () => config.url),
        200,
        GUIDE_HEADERS,
      );
    },

    '/t/:slug/public_key.json': async (context) => context.json((await publicKeysOf(context))[0], 200, KEY_HEADERS),

    async '/t/:slug/.well-known/jwks.json'(context) {
      const keys = (await publicKeysOf(context)).map((key) => ({ ...key, use: 'sig' }));

      return context.json({ keys }, 200, KEY_HEADERS);
    },

    '/t/:slug': async (context) => context.redirect(`${issuerOf(config, await tenantOf(context))}/`, 308),

    '/t/:slug/': async (context) =>
      context.html(renderHostedPage(await tenantOf(context), requestLanguage(context)), 200, HOSTED_PAGE_HEADERS),
  };

  return [
    ...(await filePages(services)),
    ...Object.entries(handlers).map(([path, handle]) => ({ path, guard: anyone, handle })),
  ];
}

async function filePages(services: Services): Promise<Page[]> {
  const files = loadStaticFiles();
  const archive = new ChunkArchive(services);

  // Before the first request: a page that gets this node's script may ask any other node for its chunks.
  await keepOwnChunks(services).catch((error) => services.logger.warn({ err: error }, 'could not store the chunks'));

  // Under any slug, even a wrong one: only the script can tell the page's developer what is wrong.
  const everywhere = (path: string, handle: Page['handle']) =>
    [`/${path}`, `/t/:slug/${path}`].map((full) => ({ path: full, guard: anyone, handle }));

  return [
    ...[...files].flatMap(([path, file]) => everywhere(path, (context) => sendStaticFile(context, file))),
    ...everywhere('chunks/:name', async (context) =>
      sendStaticFile(context, await archive.require(context.req.param('name') ?? '')),
    ),
  ];
}
