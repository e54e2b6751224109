import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import {
  accessToken,
  currentMember,
  eventsOf,
  expect,
  expectStatus,
  reload,
  statusesOf,
  test,
  visit,
  visitSignedIn,
  watchRequests,
} from './testing/fixtures.js';

const SESSION_CODE = '**/chunks/session-*';

function watchFiles(page, server) {
  const requests = [];

  page.on('request', (request) => request.url().startsWith(`${server.url}/t/`) && requests.push(request));

  return requests;
}

const namesOf = (requests) => requests.map((request) => basename(request.url()).replace(/(-\w{10})?\.js$/, ''));

test("a visitor's everyday calls load no code, and those that were synchronous still are", async ({
  page,
  site,
  server,
}) => {
  const files = watchFiles(page, server);

  await visit(page, site);

  expect(
    await page.evaluate(async () => {
      ailita.setConfig({ theme: 'dark' });
      ailita.registerFactor({ id: 'own' });

      const synchronous = [ailita.token.hasToken(), ailita.isInitialized(), ailita.isPwaInstalled()];

      return {
        synchronous: [...synchronous, typeof ailita.getBuildInfo().version, typeof ailita.on('ERROR', () => {})],
        token: await ailita.token.getAccessToken(),
        isAuthenticated: await ailita.token.isAuthenticated(),
        status: (await ailita.fetch('/api/public')).status,
      };
    }),
  ).toEqual({
    synchronous: [false, true, false, 'string', 'function'],
    token: null,
    isAuthenticated: false,
    status: 200,
  });

  expect(namesOf(files)).toEqual(['ailita']);
});

test('a returning member costs one more file, within the budget', async ({ page, site, server, member, context }) => {
  await visitSignedIn(page, site, member);

  const tab = await context.newPage();
  const files = watchFiles(tab, server);

  // A route turns the cache off.
  await tab.route('**/nothing', () => {});
  await expectStatus(await visit(tab, site), 'authenticated');

  const sizes = await Promise.all(files.map(async (request) => (await request.sizes()).responseBodySize));

  expect(namesOf(files)).toEqual(['ailita', 'session']);
  expect(sizes[1]).toBeGreaterThan(1000);
  expect(sizes[0] + sizes[1]).toBeLessThanOrEqual(11_000);
});

test("a screen's files are all requested before any has come", async ({ page, site }) => {
  const chunks = JSON.parse(readFileSync('dist/chunks.json', 'utf8'));
  const held = new Set();

  await visit(page, site);
  await page.route('**/chunks/*', (route) => held.add(`chunks/${basename(route.request().url())}`));

  await page.evaluate(() => {
    ailita.setConfig({ locale: 'de' });
    document.body.append(document.createElement('ailita-users'));
  });

  await expect.poll(() => held).toEqual(new Set([...chunks.admin, ...chunks.calls, ...chunks.de]));
});

test("while the session's code cannot be fetched, the session is kept, and then comes back by itself", async ({
  page,
  site,
  member,
}) => {
  await visitSignedIn(page, site, member);
  await page.route(SESSION_CODE, (route) => route.abort());
  await reload(page);

  expect(await currentMember(page)).toEqual({ success: false, member: null, error: 'transient' });
  expect(await page.evaluate(() => ailita.fetch('/api/echo').catch(({ code }) => code))).toBe('network');

  await page.unroute(SESSION_CODE);
  await expectStatus(page, 'authenticated');

  expect(await statusesOf(page)).toEqual(['unreachable', 'authenticated']);
  expect(await eventsOf(page, 'ERROR')).toMatchObject([{ code: 'network', context: 'refresh' }]);
});

test("a sign-out while the session's code is missing holds at once, and reaches the server once it has come", async ({
  page,
  site,
  member,
  server,
  context,
}) => {
  const token = await accessToken(await visitSignedIn(page, site, member));

  await page.route(SESSION_CODE, (route) => route.abort());
  await reload(page);
  await page.evaluate(() => ailita.token.signOut());

  expect(await context.cookies()).toEqual([]);

  await page.unroute(SESSION_CODE);
  await expect.poll(async () => (await server.request('GET', '/users/me', { token })).status).toBe(401);

  expect(await statusesOf(page)).toEqual(['unreachable', 'unauthenticated']);
});

test('a visitor who has no session tells the server of a sign-out that an earlier page could not', async ({
  page,
  site,
  member,
  server,
}) => {
  await visitSignedIn(page, site, member);
  await page.route('**/auth/logout', (route) => route.abort());
  await page.evaluate(() => ailita.token.signOut());
  await page.goto('about:blank');
  await page.unroute('**/auth/logout');

  const requests = watchRequests(server);

  await visit(page, site);
  await expect.poll(() => requests('/api/')).toEqual(['POST /auth/logout 200']);
});
