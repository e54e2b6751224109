import { once } from 'node:events';
import { createServer } from 'node:net';
import puppeteer from 'puppeteer-core';
import { ensureFirefox } from '../../../scripts/browser.js';
import { test as base, expect } from '../fixtures.js';

/** What Puppeteer's profile leaves on, of the services that call home. */
const NO_BACKGROUND_SERVICES = {
  'app.normandy.enabled': false,
  'browser.newtab.preload': false,
  'browser.region.network.url': '',
  'browser.region.update.enabled': false,
  'browser.safebrowsing.provider.mozilla.updateURL': '',
  'browser.topsites.contile.enabled': false,
  'datareporting.usage.uploadEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.blocklist.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'media.gmp-manager.url': '',
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.dns.disablePrefetch': true,
  'network.dns.native_https_query': false,
  'network.trr.mode': 5,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
  'telemetry.fog.test.localhost_port': -1,
};

/** Puppeteer switches off Total Cookie Protection, which people's Firefox has on. */
const COOKIE_PROTECTION = {
  'browser.contentblocking.features.standard': '-tp,tpPrivate,cookieBehavior5,-cryptoTP,-fp',
  'network.cookie.cookieBehavior': 5,
};

/** Firefox sends all but loopback through this proxy, which notes the request and hangs up. */
async function startDeadEnd() {
  const requests = [];

  const proxy = createServer((socket) => {
    socket.on('error', () => socket.destroy());
    socket.once('data', (data) => {
      requests.push(data.toString().split('\r\n')[0]);
      socket.destroy();
    });
  });

  await once(proxy.listen(0, '127.0.0.1'), 'listening');

  const preferences = {
    'network.proxy.type': 1,
    'network.proxy.http': '127.0.0.1',
    'network.proxy.http_port': proxy.address().port,
    'network.proxy.ssl': '127.0.0.1',
    'network.proxy.ssl_port': proxy.address().port,
    'network.proxy.allow_bypass': false,
    'network.proxy.failover_direct': false,
  };

  return { requests, preferences, close: () => proxy.close() };
}

/** The tests' server and site, with a tab of Firefox. Playwright cannot drive Debian's Firefox, so Puppeteer does. */
export const test = base.extend({
  firefox: [
    async ({}, use) => {
      const deadEnd = await startDeadEnd();

      const browser = await puppeteer.launch({
        browser: 'firefox',
        executablePath: ensureFirefox(),
        // For `inBrowserChrome`.
        args: ['--remote-allow-system-access'],
        extraPrefsFirefox: { ...NO_BACKGROUND_SERVICES, ...COOKIE_PROTECTION, ...deadEnd.preferences },
        // Without this, a released Firefox ignores `services.settings.server`.
        env: { ...process.env, MOZ_DISABLE_NONLOCAL_CONNECTIONS: '1' },
      });

      await use({ browser, outsideRequests: deadEnd.requests });
      await browser.close();
      deadEnd.close();
    },
    // It may have to be installed first.
    { scope: 'worker', timeout: 600_000 },
  ],

  async tab({ firefox, site }, use) {
    const tab = await firefox.browser.newPage();
    const thrown = [];

    tab.on('pageerror', (error) => thrown.push(error.message));
    await tab.goto(site.url);
    await tab.evaluate(() => ailita.ready);
    await use(tab);
    await tab.close();

    expect(thrown).toEqual([]);
    expect(firefox.outsideRequests).toEqual([]);
  },
});

/** Runs a function in Firefox's own window, where its password manager is, and gives the text that it returns. */
export async function inBrowserChrome({ connection }, run, ...args) {
  const { result: tree } = await connection.send('browsingContext.getTree', { 'moz:scope': 'chrome' });

  const { result } = await connection.send('script.evaluate', {
    expression: `(${run})(...${JSON.stringify(args)})`,
    target: { context: tree.contexts[0].context },
    awaitPromise: true,
  });

  expect(result.exceptionDetails?.text).toBeUndefined();

  return result.result.value;
}
