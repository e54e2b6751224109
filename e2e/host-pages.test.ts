import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import express from 'express';
import config from '../playwright.config.js';
import { openAdmin, openTab } from './testing/admin.js';
import {
  button,
  expect,
  field,
  fillAndSubmit,
  openConsole,
  openModal,
  outcomeOfModal,
  PASSWORD,
  reload,
  signInWithTotp,
  statusesOf,
  test,
  visit,
} from './testing/fixtures.js';
import { addHostScript } from './testing/hosts/bundle.js';

// A browser as people have it: with scroll bars, and a back-forward cache.
test.use({
  launchOptions: {
    ...config.use.launchOptions,
    ignoreDefaultArgs: ['--hide-scrollbars', '--disable-back-forward-cache'],
  },
});

const overflowOf = (page) =>
  page.evaluate(() => [document.documentElement, document.body].map((box) => getComputedStyle(box).overflowY));

async function expectNothingStuck(page) {
  await expect(page.locator('dialog')).toHaveCount(0);

  expect(await overflowOf(page)).toEqual(['visible', 'visible']);
  expect((await outcomeOfModal(page)).error).toBe('cancelled');

  await page.evaluate(() => void (window.opened = ailita.openLoginModal()));
  await expect(field(page, 'Email')).toBeFocused();
}

test('locking the scroll moves nothing, however the page scrolls', async ({ page, site }) => {
  const layouts = ['', 'html, body { height: 100% } body { overflow-x: hidden }', 'html { overflow-y: scroll }'];

  const places = () =>
    page.evaluate(() => [
      scrollY,
      ...[...document.querySelectorAll('main, h1, #open')].map((box) => box.getBoundingClientRect().toJSON()),
    ]);

  for (const layout of layouts) {
    site.head = `<style>main { height: 3000px } h1 { position: sticky; top: 0 } #open { position: fixed; right: 0; top: 0 } ${layout}</style>`;

    await visit(page, site);
    await page.evaluate(() => scrollTo(0, 500));

    const before = await places();

    expect(await page.evaluate(() => [scrollY, innerWidth > document.documentElement.clientWidth])).toEqual([
      500,
      true,
    ]);

    await openModal(page);
    await field(page, 'Email').hover();
    await page.mouse.wheel(0, 200);
    await page.keyboard.press('PageDown');

    expect(await places()).toEqual(before);

    await page.keyboard.press('Escape');

    expect(await places()).toEqual(before);
  }
});

test('all four modals run under the documented policy without a violation', async ({ page, site, server, tenant }) => {
  const [, documented] = /Content-Security-Policy:([^`]+)/.exec(readFileSync('docs/csp.md', 'utf8'));
  const policy = documented.replaceAll('https://auth.example.com', server.url).replaceAll(/\s+/g, ' ').trim();
  const admin = await tenant.memberWithTotp({ role: 'ADMIN' });

  site.headers = { 'Content-Security-Policy': `${policy} trusted-types lit-html` };

  await page.addInitScript(() => {
    window.violations = [];
    addEventListener('securitypolicyviolation', (event) => window.violations.push(event.violatedDirective), true);
  });

  await openModal(await visit(page, site));
  await field(page, 'Email').press('Escape');
  await signInWithTotp(page, admin);
  await openConsole(page, 'account');
  await Promise.all([page.waitForEvent('download'), page.getByRole('button', { name: /^Download/ }).click()]);
  await page.keyboard.press('Escape');
  await openAdmin(page);

  for (const name of await page.getByRole('tab').allInnerTexts()) {
    await openTab(page, name);
    await expect(page.locator('.waiting')).toHaveCount(0);
  }

  await page.keyboard.press('Escape');
  await page.evaluate(
    () => void ailita.openStepUpModal({ resource: 'ailita.keys', action: 'create', forceStepUp: true }),
  );
  await expect(field(page, 'Verification code')).toBeFocused();

  expect(await page.evaluate(() => window.violations)).toEqual([]);
});

test("a host's own Lit, under Trusted Types, shows the elements in its shadow root", async ({ page, site, member }) => {
  site.headers = {
    'Content-Security-Policy': "require-trusted-types-for 'script'; trusted-types lit-html 'allow-duplicates'",
  };

  await addHostScript(site, 'lit-app.js');
  await visit(page, site);
  await button(page, 'Sign in').waitFor();
  await expect(page.getByText('Members only')).toBeHidden();
  await button(page, 'Sign in').click();
  await fillAndSubmit(page, { Email: member.email, Password: PASSWORD });

  await expect(page.getByText('Members only')).toBeVisible();
});

const SWAPPERS = {
  Turbo: { file: '@hotwired/turbo/dist/turbo.es2017-umd.js', link: '<a href="/next">Next</a>' },
  htmx: { file: 'htmx.org/dist/htmx.js', link: '<a href="/next" hx-boost="true">Next</a>' },
};

for (const [library, { file, link }] of Object.entries(SWAPPERS)) {
  test(`when ${library} swaps the body and brings it back, nothing is stuck`, async ({ page, site }) => {
    const pageTitled = (title) => site.html.replace('<h1>Host</h1>', `<h1>${title}</h1>${link}`);

    site.scriptTag += '<script defer src="/library.js"></script>';
    site.app.get('/library.js', (_request, response) => response.type('js').send(readFileSync(`node_modules/${file}`)));
    site.app.get('/first', (_request, response) => response.send(pageTitled('First')));
    site.app.get('/next', (_request, response) => response.send(pageTitled('Next')));

    await page.goto(`${site.url}/first`);
    await openModal(page);
    await field(page, 'Email').waitFor();
    await page.evaluate(() => document.querySelector('a').click());
    await expect(page.locator('h1')).toHaveText('Next');
    await expectNothingStuck(page);
    await page.evaluate(() => history.back());
    await expect(page.locator('h1')).toHaveText('First');
    await expectNothingStuck(page);
  });
}

test('a page that returns from the back-forward cache has nothing stuck', async ({ page, site }) => {
  const cdp = await page.context().newCDPSession(page);
  const evaluate = async (expression) =>
    (await cdp.send('Runtime.evaluate', { expression, awaitPromise: true, returnByValue: true })).result.value;

  site.app.get('/away', (_request, response) => response.send('<body onload="setTimeout(() => history.back())">'));

  await openModal(await visit(page, site));
  await field(page, 'Password').fill('half typed');

  // Playwright loses its hold on a restored page, so the rest speaks to the browser directly.
  await evaluate(`addEventListener('pageshow', (event) => (window.wasCached = event.persisted)); location = '/away'`);
  await expect.poll(() => evaluate('window.wasCached').catch(() => undefined)).toBe(true);

  expect(
    await evaluate(
      `opened.then(({ error }) => [error, !document.querySelector('dialog'), getComputedStyle(document.body).overflow])`,
    ),
  ).toEqual(['cancelled', true, 'visible']);

  await evaluate('void ailita.openLoginModal()');
  await expect.poll(() => evaluate('document.activeElement.shadowRoot?.activeElement?.name')).toBe('email');
});

test('a page left open across an upgrade asks for a reload, and then works', async ({ page, site, member }) => {
  await visit(page, site);
  await page.route('**/chunks/*', (route) => route.fulfill({ status: 404 }));

  expect(await page.evaluate(() => ailita.session.list())).toMatchObject({
    payload: [],
    message: expect.stringContaining('reload the page'),
  });

  await openModal(page);
  await expect(page.getByRole('heading', { name: 'Reload this page' })).toBeVisible();
  await page.unroute('**/chunks/*');
  await page.route('**/chunks/calls-*', (route) => route.fulfill({ status: 404 }));
  await Promise.all([page.waitForEvent('load'), button(page, 'Reload').click()]);

  // The form's files may be in the browser's cache when the rest are gone.
  await openModal(page);
  await fillAndSubmit(page, { Email: member.email, Password: PASSWORD });
  await expect(page.getByRole('alert')).toContainText('reload the page');
  await page.unroute('**/chunks/calls-*');
  await openModal(await visit(page, site));
  await fillAndSubmit(page, { Email: member.email, Password: PASSWORD });

  expect((await outcomeOfModal(page)).success).toBe(true);
});

test('the files work from another static host, at a versioned URL with integrity', async ({
  page,
  site,
  server,
  member,
}) => {
  const setHeaders = (response) => response.set('Access-Control-Allow-Origin', '*');
  const cdn = express().use('/ailita@1.2.3', express.static('dist/cdn', { setHeaders })).listen(0, '127.0.0.1');
  const digest = createHash('sha384').update(readFileSync('dist/cdn/ailita.js')).digest('base64');

  await once(cdn, 'listening');

  site.scriptTag = `<script defer src="http://127.0.0.1:${cdn.address().port}/ailita@1.2.3/ailita.js" integrity="sha384-${digest}"
    crossorigin="anonymous" data-slug="acme" data-base-url="${server.url}/api/v1"></script>`;

  await openModal(await visit(page, site));
  await fillAndSubmit(page, { Email: member.email, Password: PASSWORD });
  await outcomeOfModal(page);
  await reload(page);
  cdn.close().closeAllConnections();

  expect(await statusesOf(page)).toEqual(['authenticated']);
  expect(server.logLines.filter((line) => /chunks|ailita\.js/.test(line))).toEqual([]);
});
