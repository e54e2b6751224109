import {
  accessToken,
  currentMember,
  eventsOf,
  expect,
  expectStatus,
  field,
  openModal,
  outcomeOfModal,
  reload,
  revokeAllSessions,
  signIn,
  statusesOf,
  test,
  TOKEN_ROUTE,
  visit,
  visitSignedIn,
  watchRequests,
} from './testing/fixtures.js';

const BROWSERS = {
  'with Web Locks and BroadcastChannel': () => {},

  'without them': () => {
    delete Navigator.prototype.locks;
    delete window.BroadcastChannel;
  },
};

for (const [kind, prepare] of Object.entries(BROWSERS)) {
  test(`ten tabs load at once and all stay signed in, ${kind}`, async ({ page, site, member, context }) => {
    await context.addInitScript(prepare);
    await visitSignedIn(page, site, member);

    const tabs = await Promise.all(Array.from({ length: 10 }, () => context.newPage()));

    await Promise.all(tabs.map((tab) => visit(tab, site)));

    await Promise.all(tabs.map((tab) => expectStatus(tab, 'authenticated')));

    expect((await Promise.all(tabs.map(statusesOf))).flat()).not.toContain('unauthenticated');
  });

  test(`other tabs follow a sign-in, a change to the member and a sign-out, ${kind}`, async ({
    page,
    site,
    member,
    context,
  }) => {
    await context.addInitScript(prepare);

    const other = await visit(await context.newPage(), site);

    await visitSignedIn(page, site, member);
    await expectStatus(other, 'authenticated');
    await page.evaluate(() => ailita.member.update({ firstName: 'Sam' }));
    await expect.poll(async () => (await eventsOf(other, 'AUTH_STATE_CHANGED')).at(-1).member.name).toBe('Sam Doe');
    await other.evaluate(() => ailita.token.signOut());

    for (const tab of [page, other]) {
      await expectStatus(tab, 'unauthenticated');

      expect(await statusesOf(tab)).toEqual(['unauthenticated', 'authenticated', 'authenticated', 'unauthenticated']);
      expect(await eventsOf(tab, 'TOKEN_EXPIRED')).toEqual([]);
    }
  });
}

test("a refresh's reply is lost, and the member stays signed in", async ({ page, site, member, server }) => {
  await visitSignedIn(page, site, member);

  const requests = watchRequests(server);

  await page.route(TOKEN_ROUTE, (route) => route.fetch().then(() => route.abort()), { times: 1 });
  await reload(page);

  expect(await statusesOf(page)).toEqual(['authenticated']);
  expect(requests('/auth/token')).toEqual(['POST /auth/token 200', 'POST /auth/token 400', 'POST /auth/token 200']);
});

test('a tab that never gives up the lock does not hold the others', async ({ page, site, member, context }) => {
  await visitSignedIn(page, site, member);
  await page.evaluate(() =>
    new Promise((held) => navigator.locks.request('ailita acme', () => new Promise(held))).then(() => {}),
  );

  expect(await statusesOf(await visit(await context.newPage(), site))).toEqual(['authenticated']);
});

test('a sign-in in another tab closes the modal in this one', async ({ page, site, member, context }) => {
  await openModal(await visit(page, site));
  await field(page, 'Email').waitFor();
  await visitSignedIn(await context.newPage(), site, member);

  expect(await outcomeOfModal(page)).toMatchObject({ success: true, payload: [{ member: { id: member.id } }] });
});

test('when another member signs in, every tab becomes theirs', async ({ page, site, member, context, tenant }) => {
  const second = await tenant.createMember();

  await visitSignedIn(page, site, member);
  await signIn(await visit(await context.newPage(), site), second);

  await expect.poll(async () => (await eventsOf(page, 'AUTH_STATE_CHANGED')).at(-1).member?.id).toBe(second.id);
});

test('when the server ends the session, every tab hears it once', async ({ page, site, member, context, server }) => {
  await visitSignedIn(page, site, member);

  const other = await visit(await context.newPage(), site);

  await revokeAllSessions(server);
  await page.evaluate(() => ailita.member.get());

  for (const tab of [page, other]) {
    await expect.poll(() => eventsOf(tab, 'TOKEN_EXPIRED')).toHaveLength(1);
    expect((await currentMember(tab)).error).toBe('revoked');
  }
});

test('a sign-out while offline holds in every tab and after a reload, and reaches the server later', async ({
  page,
  site,
  member,
  context,
  server,
}) => {
  const token = await accessToken(await visitSignedIn(page, site, member));
  const other = await visit(await context.newPage(), site);

  await context.setOffline(true);
  await page.evaluate(() => ailita.token.signOut());
  await expectStatus(page, 'unauthenticated');
  await expectStatus(other, 'unauthenticated');
  await page.close();
  await context.setOffline(false);

  await reload(other);

  expect(await statusesOf(other)).toEqual(['unauthenticated']);
  await expect.poll(async () => (await server.request('GET', '/users/me', { token })).status).toBe(401);
});

test('a refresh that is answered after a sign-out does not undo it', async ({ page, site, member, context }) => {
  await visitSignedIn(page, site, member);

  const slow = await context.newPage();

  await slow.route(TOKEN_ROUTE, async (route) => {
    const response = await route.fetch();

    await page.evaluate(() => ailita.token.signOut());
    await route.fulfill({ response });
  });

  await visit(slow, site);

  expect(await statusesOf(slow)).toEqual(['unauthenticated']);
  expect(await context.cookies()).toEqual([]);
});

test('a sign-out that the server could not take is sent again', async ({ page, site, member, server }) => {
  const token = await accessToken(await visitSignedIn(page, site, member));

  await page.route('**/auth/logout', (route) => route.abort(), { times: 1 });
  await page.evaluate(() => ailita.token.signOut());

  await expect.poll(async () => (await server.request('GET', '/users/me', { token })).status).toBe(401);
});

test('a passing fault of IndexedDB in one tab signs nobody out', async ({ page, site, member, context }) => {
  await visitSignedIn(page, site, member);

  const unlucky = await context.newPage();

  await unlucky.addInitScript(() => {
    indexedDB.open = () => {
      delete indexedDB.open;
      throw new DOMException('Connection lost', 'UnknownError');
    };
  });

  await expectStatus(await visit(unlucky, site), 'authenticated');

  expect(await statusesOf(unlucky)).toEqual(['unreachable', 'authenticated']);
  expect(await statusesOf(page)).toEqual(['unauthenticated', 'authenticated']);
});
