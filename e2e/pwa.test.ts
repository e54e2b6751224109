import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { devices } from '@playwright/test';
import { discImage, plainImage } from '../src/server/testing/test-images.js';
import { expectNoViolation } from './testing/accessibility.js';
import { openAdmin, openTab } from './testing/admin.js';
import {
  button,
  eventsOf,
  expect,
  field,
  HOUR,
  reload,
  rowOf,
  signIn,
  visit,
  visitSignedIn,
} from './testing/fixtures.js';
import { cachedUrls, offerToInstall, test, untilControlled, workersOf } from './testing/pwa.js';

const read = (page, path, headers = {}) =>
  page.evaluate(async (request) => (await fetch(...request)).text(), [path, { headers }]);

const addToPage = (page, markup) =>
  page.evaluate((text) => document.querySelector('main').insertAdjacentHTML('beforeend', text), markup);

/** The documented policy, with what its row for the kit adds. */
function documentedPolicy(server) {
  const manual = readFileSync('docs/csp.md', 'utf8');
  const [, base] = /Content-Security-Policy:([^`]+)/.exec(manual);
  const row = manual.split('\n').find((line) => line.startsWith('| The [PWA kit]'));
  const added = [...row.matchAll(/`([a-z-]+ [^`]+)`/g)].map(([, directive]) => `${directive};`);

  // Of two directives with one name, the first counts.
  return `${added.join(' ')} ${base}`.replaceAll('https://auth.example.com', server.url).replaceAll(/\s+/g, ' ').trim();
}

test('Chromium finds the site installable under the documented policy, and the button opens its prompt', async ({
  playwright,
  launchOptions,
  server,
  site,
  setKit,
}) => {
  // Nothing can be installed from the private window that the other tests get.
  const context = await playwright.chromium.launchPersistentContext('', launchOptions);

  try {
    const [page] = context.pages();
    const cdp = await context.newCDPSession(page);

    site.headers = { 'Content-Security-Policy': documentedPolicy(server) };
    await setKit({ description: 'All of Acme' });
    await page.addInitScript(() => {
      window.violations = [];
      addEventListener('securitypolicyviolation', (event) => window.violations.push(event.violatedDirective), true);
      addEventListener('beforeinstallprompt', (event) => (window.offer = event));
    });
    await untilControlled(await visit(page, site));

    expect(await cdp.send('Page.getInstallabilityErrors')).toEqual({ installabilityErrors: [] });
    expect((await cdp.send('Page.getAppManifest')).errors).toEqual([]);

    // The element comes after the offer, which the script has kept for it.
    await expect.poll(() => page.evaluate(() => Boolean(window.offer))).toBe(true);
    await page.evaluate(() => document.body.append(document.createElement('ailita-install')));
    await expect(button(page, 'Install app')).toBeVisible();
    expect(await page.evaluate(() => [ailita.isPwaInstalled(), window.violations])).toEqual([false, []]);

    // The browser's own dialog is out of a test's reach, so this answers for the person.
    await page.evaluate(() => {
      window.heard = [];
      addEventListener('ailita-success', () => window.heard.push('success'));

      window.offer.prompt = async () => {
        window.heard.push('prompt');

        return { outcome: 'accepted' };
      };
    });
    await button(page, 'Install app').click();
    await expect(button(page, 'Install app')).toBeHidden();
    expect(await page.evaluate(() => [ailita.isPwaInstalled(), window.heard])).toEqual([false, ['prompt']]);

    // An app can also be installed from the browser's menu, while an offer shows.
    await offerToInstall(page);
    await expect(button(page, 'Install app')).toBeVisible();
    await page.evaluate(() => dispatchEvent(new Event('appinstalled')));
    await expect(button(page, 'Install app')).toBeHidden();
    expect(await page.evaluate(() => [ailita.isPwaInstalled(), window.heard])).toEqual([true, ['prompt', 'success']]);
  } finally {
    await context.close();
  }
});

test('rules are followed and changed, tokens are never cached, and turning the kit off removes it all', async ({
  page,
  server,
  site,
  member,
  setKit,
}) => {
  await setKit({
    rules: [
      { path: '/live/never/*', strategy: 'network-only' },
      { path: '/live/one/*', strategy: 'cache-first', maxEntries: 1, maxAgeSeconds: 3600 },
      { path: '/live/stale', strategy: 'stale-while-revalidate' },
      { strategy: 'cache-first' },
    ],
  });
  await untilControlled(await visit(page, site));
  await signIn(page, member);
  await page.evaluate(() => Promise.all([ailita.session.list(), ailita.fetch('/api/echo'), caches.open('own')]));
  await read(page, `${server.url}/api/v1/auth/discovery?slug=acme`);

  for (const request of [
    ['/live/bearer', { Authorization: 'Bearer x' }],
    ['/live/query?access_token=x'],
    ['/live/no-store'],
    ['/live/never/a'],
  ]) {
    expect([await read(page, ...request), await read(page, ...request)]).toEqual(['1', '2']);
  }

  for (const path of ['/live/one/a', '/live/one/b', '/live/stale', '/live/kept']) {
    await read(page, path);
    await expect.poll(() => cachedUrls(page)).toContain(path);
  }

  await expect
    .poll(async () => (await cachedUrls(page)).filter((url) => /live|api/.test(url)).sort())
    .toEqual(['/live/kept', '/live/one/b', '/live/stale']);
  expect([await read(page, '/live/kept'), await read(page, '/live/stale')]).toEqual(['1', '1']);
  await expect.poll(() => read(page, '/live/stale')).not.toBe('1');
  expect(await read(page, '/live/kept', { Authorization: 'Bearer x' })).toBe('2');

  // Two hours on, by the worker's clock, the copy for an hour has expired and the one for a day has not.
  const [worker] = page.context().serviceWorkers();

  expect(await read(page, '/live/one/b')).toBe('1');
  await worker.evaluate((later) => void (Date.now = () => later), Date.now() + 2 * HOUR);
  expect([await read(page, '/live/one/b'), await read(page, '/live/kept')]).toEqual(['2', '1']);

  await setKit({ rules: [{ kind: 'data', strategy: 'network-first' }] });
  await reload(page);
  await expect.poll(() => cachedUrls(page)).not.toContain('/live/kept');
  await untilControlled(page);
  expect([await read(page, '/live/kept'), await read(page, '/live/kept')]).toEqual(['3', '4']);
  await expect.poll(() => cachedUrls(page)).toContain('/live/kept');

  await setKit({ enabled: false });
  await reload(page);
  await expect.poll(() => workersOf(page)).toBe(0);
  expect(await page.evaluate(() => caches.keys())).toEqual(['own']);
});

test('only a page that asks gets the worker, an upgrade gets past it, and a cached page loads offline', async ({
  page,
  site,
  setKit,
}) => {
  const link = site.head;
  const script = `${site.tenant.issuer}/ailita.js`;

  await setKit({
    rules: [
      { kind: 'page', path: '/', strategy: 'network-first' },
      { kind: 'script', strategy: 'cache-first' },
    ],
  });

  // Even the element does not ask.
  site.head = '';
  await addToPage(await visit(page, site), '<ailita-install></ailita-install>');
  await page.waitForLoadState('networkidle');
  expect(await workersOf(page)).toBe(0);

  site.head = link.replace('/acme/', '/other/');
  await visit(page, site);
  await expect
    .poll(() => eventsOf(page, 'ERROR'))
    .toMatchObject([{ code: 'not_configured', message: expect.stringContaining('/t/other/manifest.json is not') }]);
  expect(await workersOf(page)).toBe(0);

  site.head = link;
  await untilControlled(await visit(page, site));
  await page.goto(`${site.url}/#secret`);
  await reload(page);
  await expect.poll(() => cachedUrls(page)).toEqual(expect.arrayContaining(['/', script]));
  expect(await eventsOf(page, 'ERROR')).toEqual([]);

  // As after an upgrade, the copy is no longer what the server has. A new tab has none in its memory.
  await page.evaluate(async (url) => {
    const name = (await caches.keys()).find((key) => key.endsWith(':1'));
    const headers = { 'Content-Type': 'text/javascript' };

    await (await caches.open(name)).put(url, new Response('window.isOld = true;', { headers }));
  }, script);

  const tab = await page.context().newPage();

  await tab.goto(site.url);
  expect(await tab.evaluate(() => [window.isOld, typeof ailita])).toEqual([undefined, 'object']);
  await tab.close();
  await expect
    .poll(() => page.evaluate(async (url) => (await caches.match(url)).text(), script))
    .toContain('ailita:ready');

  site.close();
  await page.context().setOffline(true);
  await reload(page);
  await expect(page.locator('h1')).toHaveText('Host');

  await page.goto(`${site.url}/live/page?a=1#/orders`);
  await expect(page.locator('main')).toContainText(/Acme <Shop>\s+You are offline/);

  await once(site.listener.listen(site.port, '127.0.0.1'), 'listening');
  await page.context().setOffline(false);
  await button(page, 'Try again').click();
  await expect(page.locator('body')).toHaveText('1');
  expect(page.url()).toBe(`${site.url}/live/page?a=1#/orders`);
});

test.describe('on an iPhone', () => {
  test.use({ userAgent: devices['iPhone 15'].userAgent, viewport: { width: 360, height: 640 } });

  test('the element gives instructions, and stays away once installed or dismissed', async ({ page, site, setKit }) => {
    const elements = '<ailita-install floating></ailita-install><ailita-install></ailita-install>';

    await setKit({ shortName: 'Acme' });

    // The page names the tenant by its id, and the link by its slug.
    site.scriptTag = site.scriptTag.replace('defer', `defer data-slug="${site.tenant.id}"`);
    await visit(page, site);

    // As from the Home Screen.
    await page.evaluate(() => (navigator.standalone = true));
    await addToPage(page, elements);
    await page.waitForFunction(() => document.querySelector('ailita-install').isKitOn);
    await expect(button(page, 'Install app')).toHaveCount(0);

    await reload(page);
    await addToPage(page, elements);
    await expect(button(page, 'Install app')).toHaveCount(2);
    await expect(page.locator('link[rel=apple-touch-icon]')).toHaveCount(1);
    await button(page.locator('[floating]'), 'Install app').click();
    await page.getByText('Add to Home Screen').waitFor();
    await expectNoViolation(page, 'ailita-install');
    await button(page, 'Not now').click();
    await expect(button(page, 'Install app')).toHaveCount(0);

    await reload(page);
    await addToPage(page, elements);
    await page.waitForFunction(() => document.querySelector('ailita-install').isKitOn);
    await expect(button(page, 'Install app')).toHaveCount(0);
  });
});

test('an admin uploads the images, turns the kit on and orders its rules', async ({ page, site, tenant }) => {
  const upload = (label, name, buffer) => field(page, label).setInputFiles({ name, mimeType: 'image/png', buffer });
  const key = await tenant.backEnd();

  await visitSignedIn(page, site, await tenant.createMember({ role: 'ADMIN' }));
  await openAdmin(page, { tab: 'pwa' });
  await field(page, 'App name').fill('Acme Shop');
  await upload('Icon', 'notes.png', Buffer.from('Plain text'));
  await page.getByText('notes.png: The file is not an image.').waitFor();
  await upload('Icon', 'icon.png', await discImage());
  await page.getByText('icon.png is uploaded.').waitFor();
  await upload('Add a screenshot', 'wide.png', await plainImage(640, 360, '#cbd5e1'));
  await page.getByAltText('Screenshot 1').waitFor();
  await expect(page.locator('.splash')).toHaveText('Acme Shop');

  await field(page, 'The site can be installed').check();
  await field(page, 'Start URL').fill('https://other.example.com/');
  await button(page, 'Save').click();
  await page.getByText("This must be on one of the tenant's allowed origins.").waitFor();
  await field(page, 'Start URL').fill(site.url);
  await button(page, 'Save').click();
  await page.getByText('Saved.', { exact: true }).waitFor();
  expect(await workersOf(page)).toBe(0);

  for (const path of ['/a/*', '/b/*']) {
    await button(page, 'New rule').click();
    await field(page, 'Path').fill(path);
    await button(page, 'Save rule').click();
    await rowOf(page, `Pages at ${path}`).waitFor();
  }

  await button(page, 'Move up').click();
  await expect(rowOf(page, 'Pages at').first()).toContainText('/b/*');
  await expectNoViolation(page, 'dialog');
  expect((await key('GET', `/merchants/${tenant.id}/pwa`)).body.settings).toMatchObject({
    enabled: true,
    name: 'Acme Shop',
    rules: [{ path: '/b/*' }, { path: '/a/*' }],
  });

  await openTab(page, 'Settings');
  await upload('Or upload an image as the logo', 'logo.png', await discImage());
  await expect(field(page, 'Logo URL')).toHaveValue(/\/logo\.png$/);
  await expect(page.locator('.sample img').first()).toHaveJSProperty('naturalHeight', 160);
});
