import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import {
  accessToken,
  currentMember,
  eventsOf,
  expect,
  expectStatus,
  openModal,
  outcomeOfModal,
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

test("a sign-out before the session's code has come reaches the server from a later page, and leaves no token", async ({
  page,
  site,
  member,
  server,
  context,
}) => {
  const token = await accessToken(await visitSignedIn(page, site, member));
  const [{ value: refreshToken }] = await context.cookies();
  const stored = () => page.evaluate(() => JSON.stringify(localStorage));

  await page.route(SESSION_CODE, () => {});
  await page.reload();
  await page.evaluate(() => void ailita.token.signOut());
  await expect.poll(stored).toContain('ailita_signed_out');

  expect(await stored()).not.toContain(refreshToken);

  await page.goto('about:blank');
  await page.unroute(SESSION_CODE);
  await visit(page, site);
  await expect.poll(async () => (await server.request('GET', '/users/me', { token })).status).toBe(401);
  await expect.poll(stored).toBe('{}');
});

test("a fetch that waits for the session's code notices an abort at once", async ({ page, site, member }) => {
  await visitSignedIn(page, site, member);
  await page.route(SESSION_CODE, () => {});
  await page.reload();

  const errors = await page.evaluate(() => {
    const controller = new AbortController();
    const outcomes = [controller.signal, AbortSignal.abort()].map((signal) =>
      ailita.fetch('/api/echo', { signal }).catch(({ name }) => name),
    );

    controller.abort();

    return Promise.all(outcomes);
  });

  expect(errors).toEqual(['AbortError', 'AbortError']);
});

test('an action is tracked for the page on which it happened', async ({ page, site, member }) => {
  await visitSignedIn(page, site, member);

  const { payload } = await page.evaluate(() => {
    const tracked = ailita.trackUserAction({ tag: 'cart:add' });

    history.pushState(null, '', '/checkout');

    return tracked;
  });

  expect(payload.page).toBe(`${site.url}/`);
});

test('Escape cancels a modal whose code is still on its way', async ({ page, site }) => {
  await page.clock.install();
  await visit(page, site);
  await page.clock.pauseAt(Date.now() + 60_000);
  await page.route('**/chunks/*', () => {});
  await openModal(page);
  await expect(page.locator('dialog')).toHaveCount(1);
  await page.keyboard.press('Escape');

  expect((await outcomeOfModal(page)).error).toBe('cancelled');
  await expect(page.locator('dialog')).toHaveCount(0);
});

test('debug logs the names of events, and none of their payloads', async ({ page, site, member }) => {
  const logged = [];

  page.on('console', (message) => message.type() === 'debug' && logged.push(message.text()));

  await visitSignedIn(page, site, member);
  await page.evaluate(() => (ailita.setConfig({ debug: true }), ailita.token.signOut()));

  expect(logged).toEqual(['[ailita] settings', '[ailita] AUTH_STATE_CHANGED']);
});
