import { discImage } from '../../src/server/testing/test-images.js';
import { test as base } from './fixtures.js';

export const test = base.extend({
  /** A site with the kit's two lines. Under `/live/`, each answer counts the requests for its URL. */
  async site({ site }, use) {
    const counts = {};

    site.head = `<link rel="manifest" href="${site.tenant.issuer}/manifest.json" />`;
    site.app.get('/sw.js', (_request, response) =>
      response.type('js').send(`importScripts('${site.tenant.issuer}/sw.js');`),
    );
    site.app.get('/live/*path', ({ url }, response) => {
      counts[url] = (counts[url] ?? 0) + 1;
      response.set('Cache-Control', url.includes('no-store') ? 'no-store' : 'no-cache').send(String(counts[url]));
    });

    await use(site);
  },

  /** Turns the kit on, and gives the function that changes its settings. */
  async setKit({ site, tenant }, use) {
    const key = await tenant.backEnd();

    const setKit = async (changes) => {
      const reply = await key('PATCH', `/merchants/${tenant.id}/pwa`, changes);

      if (reply.status !== 200) {
        throw new Error(reply.body.message);
      }
    };

    await key('POST', `/merchants/${tenant.id}/pwa/icon`, await discImage());
    await setKit({ enabled: true, name: 'Acme <Shop>', startUrl: site.url });
    await use(setKit);
  },
});

export const workersOf = (page) => page.evaluate(async () => (await navigator.serviceWorker.getRegistrations()).length);

export const untilControlled = (page) =>
  page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');

/** Makes an offer to install, as Chromium does outside a private window. */
export function offerToInstall(page) {
  return page.evaluate(() => {
    const prompt = async () => ({ outcome: 'accepted' });

    dispatchEvent(Object.assign(new Event('beforeinstallprompt'), { prompt }));
  });
}

/** Every URL in every cache. */
export function cachedUrls(page) {
  return page.evaluate(async () => {
    const all = await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).keys()));

    return all.flat().map(({ url }) => url.replace(location.origin, ''));
  });
}
