import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import express from 'express';
import { build } from 'vite';
import {
  button,
  eventsOf,
  expect,
  field,
  fillAndSubmit,
  openModal,
  outcomeOfModal,
  PASSWORD,
  reload,
  statusesOf,
  test,
  visit,
  visitSignedIn,
  watchRequests,
} from './testing/fixtures.js';

test('a signed-out visitor costs one request, and the form stays within its budget', async ({ page, site, server }) => {
  const requests = [];
  const sizeOf = async (request) => (await request.sizes()).responseBodySize;

  page.on('request', (request) => request.url().startsWith(server.url) && requests.push(request));
  await page.goto(site.url, { waitUntil: 'networkidle' });

  expect(requests.map((request) => request.url())).toEqual([`${site.tenant.issuer}/ailita.js`]);
  expect(await sizeOf(requests[0])).toBeLessThanOrEqual(5000);

  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await openModal(page);
  await field(page, 'Email').waitFor();

  expect((await Promise.all(requests.map(sizeOf))).reduce((sum, size) => sum + size)).toBeLessThanOrEqual(28_500);
});

test("the modal's files and the tenant's settings are fetched side by side, once, with no preflight", async ({
  page,
  site,
  server,
}) => {
  const held = [];

  await visit(page, site);

  const start = server.logLines.length;
  const { login: chunks } = (await import('../dist/chunks.json', { with: { type: 'json' } })).default;

  await page.route(`${server.url}/**`, (route) => held.push(route));
  await openModal(page);
  await expect.poll(() => held.length).toBe(chunks.length + 1);
  await Promise.all([...held].map((route) => route.continue()));
  await field(page, 'Email').waitFor();

  expect(server.logLines.slice(start).map((line) => JSON.parse(line).method)).toEqual(
    Array(chunks.length + 1).fill('GET'),
  );
});

test('opening the modal a second time waits for no request', async ({ page, site }) => {
  await openModal(await visit(page, site));
  await field(page, 'Email').press('Escape');
  await page.route('**', () => {});
  await openModal(page);

  await expect(field(page, 'Email')).toBeFocused();
});

test('the script included twice makes one client and one refresh', async ({ page, site, member, server }) => {
  site.head = `${site.scriptTag}<div id="ailita"></div>`;

  await page.addInitScript(() =>
    addEventListener('ailita:ready', () => (window.readyCount = (window.readyCount ?? 0) + 1)),
  );
  await visitSignedIn(page, site, member);

  const requests = watchRequests(server);

  await reload(page);

  expect(requests('/api/')).toEqual(['POST /auth/token 200']);
  expect(await page.evaluate(() => window.readyCount)).toBe(1);
  expect(await eventsOf(page)).toMatchObject([{ status: 'authenticated' }]);
});

test('the script works from a static host, told its tenant by attributes', async ({ page, site, member, server }) => {
  site.app.use('/cdn', express.static('dist/cdn'));
  site.scriptTag = `<script defer src="/cdn/ailita.js" data-slug="acme" data-base-url="${server.url}/api/v1/"></script>`;

  await openModal(await visit(page, site));
  await fillAndSubmit(page, { Email: member.email, Password: PASSWORD });
  await outcomeOfModal(page);
  await reload(page);

  expect(await statusesOf(page)).toEqual(['authenticated']);
});

test('a bundled app signs in through the named exports', async ({ page, site, member, server }, { outputDir }) => {
  mkdirSync(outputDir, { recursive: true });
  writeFileSync(`${outputDir}/index.html`, '<!doctype html><script type="module" src="./app.js"></script>');
  writeFileSync(
    `${outputDir}/app.js`,
    `import { init, openLoginModal, getCurrentMember } from ${JSON.stringify(resolve('dist/index.js'))};

    init({ slug: 'acme', baseUrl: '${server.url}/api/v1' });
    window.opened = openLoginModal().then(getCurrentMember);`,
  );

  await build({ root: outputDir, base: '/app/', configFile: false, logLevel: 'error' });
  site.app.use('/app', express.static(`${outputDir}/dist`));
  await page.goto(`${site.url}/app/`);
  await fillAndSubmit(page, { Email: member.email, Password: PASSWORD });

  expect((await outcomeOfModal(page)).member.id).toBe(member.id);
});

const WRONG_SET_UPS = {
  'an unknown slug': {
    code: 'unknown_tenant',
    title: 'Unknown site',
    fix: /no tenant "nope".*ailita tenant create/,
    arrange: (site) => void (site.scriptTag = site.scriptTag.replace('/acme/', '/nope/')),
  },

  'an unlisted origin': {
    code: 'origin_not_allowed',
    title: 'This origin is not allowed',
    fix: /http:\/\/127\.0\.0\.1:\d+ .*allowedOrigins/,
    arrange: (site) => `http://127.0.0.1:${site.port}`,
  },

  'plain http:// off localhost': {
    code: 'insecure_context',
    title: 'This page is not secure',
    fix: /over HTTPS, or from http:\/\/localhost/,
    arrange: (site) => `http://shop.test:${site.port}`,
  },

  'file://': {
    code: 'file_url',
    title: 'This page needs a web server',
    fix: /file:\/\/.*Serve the page from/,

    arrange(site) {
      const file = `${site.tenant.server.folder}/page.html`;

      writeFileSync(file, site.html.replace('/recorder.js', `${site.url}/recorder.js`));

      return pathToFileURL(file).href;
    },
  },
};

for (const [fault, { code, title, fix, arrange }] of Object.entries(WRONG_SET_UPS)) {
  test(`with ${fault}, the modal and ERROR say so and how to fix it`, async ({ page, site }) => {
    await page.goto(arrange(site) ?? site.url);
    await openModal(page);
    await expect(page.getByRole('dialog', { name: title }).getByRole('alert')).toHaveText(fix);

    expect((await eventsOf(page, 'ERROR')).at(-1)).toMatchObject({ code, message: expect.stringMatching(fix) });
    expect((await page.evaluate(() => ailita.auth.login({ email: 'pat@example.com' }))).error).toBe(code);
  });
}

test('with the server unreachable, the modal and ERROR say so, and "Try again" works once it is back', async ({
  page,
  site,
  server,
}) => {
  await visit(page, site);
  await server.stop();
  await openModal(page);
  await expect(page.getByRole('heading', { name: 'Cannot reach the server' })).toBeVisible();
  await expect(page.getByRole('alert')).toContainText(server.url);

  expect(new Set((await eventsOf(page, 'ERROR')).map(({ code }) => code))).toEqual(new Set(['network']));

  await server.restart();
  await button(page, 'Try again').click();
  await expect(field(page, 'Email')).toBeFocused();
});
