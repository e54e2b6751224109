import {
  accessToken,
  currentMember,
  eventsOf,
  expect,
  revokeAllSessions,
  signIn,
  test,
  TOKEN_ROUTE,
  visit,
  visitSignedIn,
  watchRequests,
} from './testing/fixtures.js';

const outcomeOfCall = (page, url = '/api/echo') =>
  page.evaluate(
    (target) =>
      ailita.fetch(target).then(
        ({ status }) => status,
        ({ code }) => code,
      ),
    url,
  );

test('twenty calls that meet a 401 together share one refresh, and are replayed with their bodies', async ({
  page,
  site,
  member,
  server,
}) => {
  site.refusedTokens.add(await accessToken(await visitSignedIn(page, site, member)));

  const requests = watchRequests(server);
  const bodies = Array.from({ length: 20 }, (_, index) => `call ${index}`);

  const answers = await page.evaluate(
    (all) =>
      Promise.all(
        all.map(async (body) => (await ailita.fetch(new Request('/api/echo', { method: 'POST', body }))).json()),
      ),
    bodies,
  );

  expect(answers).toEqual(bodies.map((body) => ({ memberId: member.id, body })));
  expect(site.calls).toHaveLength(40);
  expect(requests('/auth/token')).toEqual(['POST /auth/token 200']);
});

test('if the session is over, all twenty are rejected and the state is cleared, then TOKEN_EXPIRED fires once', async ({
  page,
  site,
  member,
  server,
  context,
}) => {
  site.refusedTokens.add(await accessToken(await visitSignedIn(page, site, member)));
  await revokeAllSessions(server);

  const requests = watchRequests(server);

  // Holds the refresh back until all twenty have had their 401.
  await page.addScriptTag({
    content: `{
      const original = fetch;
      let refused = 0;
      let release;
      const allRefused = new Promise((resolve) => (release = resolve));

      window.fetch = async (input, init) => {
        if (typeof input === 'string') await allRefused;
        return original(input, init).finally(() => (refused += 1) === 20 && release());
      };
    }`,
  });

  await page.evaluate(async () => {
    const record = ({ code }) => window.events.push({ name: 'rejected', code });

    window.events.length = 0;
    await Promise.all(Array.from({ length: 20 }, () => ailita.fetch('/api/echo').catch(record)));
  });

  const events = await eventsOf(page);

  expect(await eventsOf(page, 'rejected')).toEqual(Array(20).fill({ name: 'rejected', code: 'unauthenticated' }));
  expect(await eventsOf(page, 'AUTH_STATE_CHANGED')).toMatchObject([{ status: 'unauthenticated', member: null }]);
  expect(events).toHaveLength(22);
  expect(events.at(-1)).toEqual({ name: 'TOKEN_EXPIRED', expiredAt: expect.any(Number), hasToken: false });
  expect(requests('/auth/token')).toEqual(['POST /auth/token 400']);
  expect(await context.cookies()).toEqual([]);
});

test('a second 401 is handed to the caller, with no loop', async ({ page, site, member }) => {
  await visitSignedIn(page, site, member);
  site.refusedTokens = { has: () => true };

  expect(await outcomeOfCall(page)).toBe(401);
  expect(site.calls).toHaveLength(2);
  expect((await currentMember(page)).success).toBe(true);
});

test('if the refresh fails for now, the call is rejected as a network error', async ({ page, site, member }) => {
  site.refusedTokens.add(await accessToken(await visitSignedIn(page, site, member)));
  await page.route(TOKEN_ROUTE, (route) => route.abort());

  expect(await outcomeOfCall(page)).toBe('network');
  expect((await currentMember(page)).success).toBe(true);
});

test("one member's call is not replayed as the next member's", async ({ page, site, member, tenant }) => {
  const next = await tenant.createMember();

  await visitSignedIn(page, site, member);
  await page.route('**/api/echo', (route) => signIn(page, next).then(() => route.fulfill({ status: 401 })), {
    times: 1,
  });

  expect(await outcomeOfCall(page)).toBe('unauthenticated');
  expect(site.calls).toEqual([]);
});

test("the token goes to the page's own origin and to apiOrigins only", async ({ page, site, member }) => {
  const elsewhere = `http://127.0.0.1:${site.port}`;
  const token = await accessToken(await visitSignedIn(page, site, member));

  const tokenSentTo = async (origin) => {
    await outcomeOfCall(page, `${origin}/api/public`);

    return site.calls.at(-1).token;
  };

  expect([await tokenSentTo(''), await tokenSentTo(elsewhere)]).toEqual([token, undefined]);

  await page.evaluate((origin) => ailita.setConfig({ apiOrigins: [`${origin}/`] }), elsewhere);

  expect(await tokenSentTo(elsewhere)).toBe(token);
});

test('signed out, it is a plain fetch', async ({ page, site }) => {
  await visit(page, site);

  expect([await outcomeOfCall(page, '/api/public'), await outcomeOfCall(page)]).toEqual([200, 401]);
});
