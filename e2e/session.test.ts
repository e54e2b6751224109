import {
  accessToken,
  currentMember,
  DAY,
  eventsOf,
  expect,
  HOUR,
  MINUTE,
  reload,
  signIn,
  statusesOf,
  test,
  visit,
  visitSignedIn,
  watchRequests,
} from './testing/fixtures.js';

const REFRESHED = 'POST /auth/token 200';

const callApi = (page) => page.evaluate(async () => (await ailita.fetch('/api/echo')).status);

test('across sites, with third-party cookies blocked, the session survives a reload with one API request', async ({
  page,
  site,
  server,
  member,
}) => {
  await visitSignedIn(page, site, member);

  for (let round = 0; round < 2; round += 1) {
    const requests = watchRequests(server);

    await reload(page);

    expect(await currentMember(page)).toMatchObject({ success: true, member: { id: member.id } });
    expect(await statusesOf(page)).toEqual(['authenticated']);
    expect(requests('/api/')).toEqual([REFRESHED]);
  }
});

test('the browser keeps a first-party cookie and a key that cannot be exported, and no access token', async ({
  page,
  site,
  member,
  context,
}) => {
  await visitSignedIn(page, site, member);

  const [cookie, ...others] = await context.cookies();

  const stored = await page.evaluate(async () => {
    const settled = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await settled(indexedDB.open('ailita'));
    const values = await settled(database.transaction('keys').objectStore('keys').getAll());

    return {
      extractable: values.flatMap((value) => value.privateKey?.extractable ?? []),
      text: JSON.stringify([values, { ...localStorage }, { ...sessionStorage }, document.cookie]),
    };
  });

  expect(others).toEqual([]);
  expect(cookie).toMatchObject({
    name: `ailita_rt_acme_${site.port}`,
    domain: 'localhost',
    path: '/',
    sameSite: 'Lax',
  });
  expect((cookie.expires * 1000 - Date.now()) / DAY).toBeCloseTo(7, 2);
  expect(stored.extractable).toEqual([false]);
  expect(stored.text).not.toContain(await accessToken(page));

  await context.addCookies([{ ...cookie, expires: (Date.now() + HOUR) / 1000 }]);
  await reload(page);

  const [renewed] = await context.cookies();

  expect(renewed.value).toBe(cookie.value);
  expect((renewed.expires * 1000 - Date.now()) / DAY).toBeCloseTo(7, 2);
});

test('a cookie copied to another browser is useless, and the owner stays signed in', async ({
  page,
  site,
  member,
  context,
  browser,
  tenant,
}) => {
  await visitSignedIn(page, site, member);

  const thief = await (await browser.newContext()).newPage();

  // First without a key, then with one of its own.
  for (const error of ['unauthenticated', 'not_found']) {
    await thief.context().addCookies(await context.cookies());
    await visit(thief, site);

    expect(await currentMember(thief)).toEqual({ success: false, member: null, error });

    await signIn(thief, await tenant.createMember());
  }

  await thief.context().addCookies(await context.cookies());
  await thief.evaluate(() => ailita.token.signOut());
  await thief.context().close();
  await reload(page);

  expect((await currentMember(page)).member.id).toBe(member.id);
});

test("a replay of the browser's proof is refused, and the owner stays signed in", async ({
  page,
  site,
  member,
  server,
}) => {
  await visitSignedIn(page, site, member);

  const [request] = await Promise.all([page.waitForRequest('**/auth/token'), reload(page)]);
  const replay = { headers: { DPoP: request.headers().dpop }, body: new URLSearchParams(request.postData()) };

  expect((await server.request('POST', '/auth/token', replay)).body.error).toBe('use_dpop_nonce');

  await reload(page);

  expect((await currentMember(page)).success).toBe(true);
});

test('after eight hours of sleep, the next calls share one refresh', async ({ page, site, member, server }) => {
  await page.clock.install();
  await visitSignedIn(page, site, member);

  const before = await accessToken(page);
  const requests = watchRequests(server);

  // The wall clock jumps, and no timer has run.
  server.clock.advance(8 * HOUR);
  await page.clock.setSystemTime(Date.now() + 8 * HOUR);

  const tokens = await page.evaluate(() =>
    Promise.all(Array.from({ length: 10 }, () => ailita.token.getAccessToken())),
  );

  expect(new Set([before, ...tokens]).size).toBe(2);
  expect(await callApi(page)).toBe(200);
  expect(requests('/auth/token')).toEqual([REFRESHED]);
  expect(await eventsOf(page, 'TOKEN_REFRESHED')).toMatchObject([{ accessToken: tokens[0] }]);
});

for (const [direction, skew] of Object.entries({ ahead: 400 * DAY, behind: -400 * DAY })) {
  test(`with the device's clock far ${direction}, tokens are valid and refreshed only when due`, async ({
    page,
    site,
    member,
    server,
  }) => {
    await page.clock.install({ time: Date.now() + skew });
    await visitSignedIn(page, site, member);

    const requests = watchRequests(server);

    await reload(page);
    await page.clock.runFor(8 * MINUTE);

    expect([await callApi(page), await callApi(page)]).toEqual([200, 200]);
    expect(requests('/auth/token')).toEqual([REFRESHED]);
    expect(((await eventsOf(page))[0].expiresAt - Date.now() - skew) / MINUTE).toBeCloseTo(10, 0);

    server.clock.advance(9 * MINUTE);
    await page.clock.runFor(MINUTE);

    await expect.poll(() => eventsOf(page, 'TOKEN_REFRESHED')).toHaveLength(1);
    expect(await callApi(page)).toBe(200);
    expect(requests('/auth/token')).toEqual([REFRESHED, REFRESHED]);
  });
}

const BROKEN_STORAGE = {
  'all storage throws': () => {
    const get = () => {
      throw new DOMException('Blocked', 'SecurityError');
    };

    for (const name of ['indexedDB', 'localStorage', 'sessionStorage', 'BroadcastChannel']) {
      Object.defineProperty(window, name, { get });
    }

    Object.defineProperty(Document.prototype, 'cookie', { get, set: get });
    Object.defineProperty(navigator, 'locks', { get });
  },

  'cookies are dropped silently': () => {
    Object.defineProperty(Document.prototype, 'cookie', { get: () => '', set() {} });
  },

  'IndexedDB never answers': () => {
    indexedDB.open = () => ({});
  },

  'the disk is full': () => {
    IDBObjectStore.prototype.put = Storage.prototype.setItem = () => {
      throw new DOMException('Full', 'QuotaExceededError');
    };
  },

  "the database is someone else's": () => {
    const opening = indexedDB.open('ailita', 7);

    opening.onsuccess = () => opening.result.close();
  },
};

for (const [fault, breakStorage] of Object.entries(BROKEN_STORAGE)) {
  test(`when ${fault}, sign-in works for this page`, async ({ page, site, member }) => {
    await page.addInitScript(breakStorage);
    await visitSignedIn(page, site, member);
    site.refusedTokens.add(await accessToken(page));

    expect(await callApi(page)).toBe(200);

    await page.evaluate(() => ailita.token.signOut());

    expect(await statusesOf(page)).toEqual(['unauthenticated', 'authenticated', 'unauthenticated']);
  });
}

for (const junkIn of [['cookie'], ['acme nonce'], ['acme key'], ['cookie', 'acme nonce', 'acme key']]) {
  test(`with junk for ${junkIn.join(', ')}, the page starts and sign-in lasts`, async ({ page, site, member }) => {
    await visitSignedIn(page, site, member);

    await page.evaluate(async (places) => {
      const opening = indexedDB.open('ailita');

      await new Promise((resolve) => (opening.onsuccess = resolve));

      const transaction = opening.result.transaction('keys', 'readwrite');

      places.forEach((place) => transaction.objectStore('keys').put({ privateKey: 'junk' }, place));
      localStorage.setItem('ailita_signed_out_acme', '{junk');

      if (places.includes('cookie')) {
        document.cookie = `${document.cookie.split('=')[0]}=%E0%A4%A"{junk`;
      }

      await new Promise((resolve) => (transaction.oncomplete = resolve));
    }, junkIn);

    await reload(page);

    expect(await statusesOf(page)).toEqual([junkIn.join() === 'acme nonce' ? 'authenticated' : 'unauthenticated']);

    await signIn(page, member);
    await reload(page);

    expect(await statusesOf(page)).toEqual(['authenticated']);
  });
}
