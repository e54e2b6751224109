import {
  accessToken,
  currentMember,
  eventsOf,
  expect,
  expectStatus,
  HOUR,
  MINUTE,
  reload,
  SECOND,
  statusesOf,
  test,
  TOKEN_ROUTE,
  visitSignedIn,
} from './testing/fixtures.js';

const READABLE = { 'Access-Control-Allow-Origin': '*', 'Access-Control-Expose-Headers': 'Retry-After' };

const answer =
  (status, body, headers = {}) =>
  (route) =>
    route.fulfill({ status, body, headers: { ...READABLE, ...headers } });

/** What the network, a proxy or a portal may answer in the server's place. */
const FAULTS = {
  'no connection': (route) => route.abort('internetdisconnected'),
  'a 429': answer(429, '{"error":"rate_limited","message":"Slow down."}'),
  'a 503': answer(503, 'Service Unavailable'),
  'a 401': answer(401, '{"error":"unauthenticated"}'),
  'a 400 of another kind': answer(400, '{"error":"invalid_request"}'),
  "a portal's page": answer(200, '<html>Welcome to the hotel</html>'),
  'JSON without a token': answer(200, '{"ok":true}'),
};

for (const [fault, handle] of Object.entries(FAULTS)) {
  test(`with ${fault}, the member stays signed in and the session comes back by itself`, async ({
    page,
    site,
    member,
    server,
  }) => {
    await page.clock.install();
    await visitSignedIn(page, site, member);
    await page.route(TOKEN_ROUTE, handle);

    server.clock.advance(HOUR);
    await page.clock.fastForward(HOUR);

    expect(await accessToken(page)).toBeNull();
    expect(await currentMember(page)).toMatchObject({ success: true, member: { id: member.id } });
    expect(await statusesOf(page)).toEqual(['unauthenticated', 'authenticated']);
    expect(await eventsOf(page, 'ERROR')).toMatchObject([{ context: 'refresh', message: expect.any(String) }]);

    await reload(page);

    expect(await currentMember(page)).toEqual({ success: false, member: null, error: 'transient' });
    expect(await page.evaluate(() => ailita.token.isAuthenticated())).toBe(false);

    await page.unroute(TOKEN_ROUTE);
    await page.clock.runFor(10 * SECOND);
    await expectStatus(page, 'authenticated');

    expect(await statusesOf(page)).toEqual(['unreachable', 'authenticated']);
    expect(await eventsOf(page, 'TOKEN_EXPIRED')).toEqual([]);
  });
}

test('a session outlives a real outage of the server', async ({ page, site, member, server }) => {
  await visitSignedIn(page, site, member);
  await server.stop();
  await reload(page);
  await expectStatus(page, 'unreachable');
  await server.restart();
  await expectStatus(page, 'authenticated');
});

test('Retry-After is honoured, however often the host asks', async ({ page, site, member }) => {
  let requests = 0;

  await page.clock.install();
  await visitSignedIn(page, site, member);
  await page.route(TOKEN_ROUTE, (route) =>
    (requests += 1) === 1 ? answer(429, '', { 'Retry-After': '120' })(route) : route.continue(),
  );
  await reload(page);
  await page.clock.runFor(MINUTE);

  expect([await accessToken(page), await accessToken(page), requests]).toEqual([null, null, 1]);

  await page.clock.runFor(MINUTE);
  await expectStatus(page, 'authenticated');
});

test('a token that is still valid is handed out while its refresh fails', async ({ page, site, member }) => {
  await page.clock.install();

  const token = await accessToken(await visitSignedIn(page, site, member));

  await page.route(TOKEN_ROUTE, FAULTS['a 503']);
  await page.clock.fastForward(9.1 * MINUTE);

  expect(await accessToken(page)).toBe(token);
});

test('a host that keeps asking during an outage does not cause a storm, and is given no expired token', async ({
  page,
  site,
  member,
}) => {
  let requests = 0;

  await page.clock.install();
  await visitSignedIn(page, site, member);
  await page.route(TOKEN_ROUTE, (route) => ((requests += 1), FAULTS['a 503'](route)));
  await page.clock.pauseAt(Date.now() + HOUR);

  for (let count = 0; count < 20; count += 1) {
    await accessToken(page);
  }

  expect(requests).toBe(3);
  expect(await page.evaluate(() => ailita.token.hasToken())).toBe(false);
  expect(await page.evaluate(() => ailita.openLoginModal())).toMatchObject({ success: false, error: 'network' });
});

test('a server that hangs does not hold up a call whose token is still valid', async ({ page, site, member }) => {
  await page.clock.install();

  const token = await accessToken(await visitSignedIn(page, site, member));

  await page.route(TOKEN_ROUTE, () => {});
  await page.clock.fastForward(9.1 * MINUTE);

  expect(await accessToken(page)).toBe(token);
  expect(await eventsOf(page, 'ERROR')).toEqual([]);
});
