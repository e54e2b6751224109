import { readFileSync } from 'node:fs';
import {
  accessToken,
  currentMember,
  eventsOf,
  expect,
  PASSWORD,
  reload,
  signIn,
  test,
  visit,
  visitSignedIn,
} from './testing/fixtures.js';

test('the global exists when ailita:ready fires, and calls wait for start-up', async ({ page, site, member }) => {
  await visitSignedIn(page, site, member);

  await page.addInitScript(() => {
    addEventListener('ailita:ready', () => {
      window.early = Promise.all([
        ailita.isInitialized(),
        ailita.token.hasToken(),
        ailita.token.isAuthenticated(),
        ailita.member.get(),
      ]);
    });
  });

  await reload(page);

  expect(await page.evaluate(() => window.early)).toMatchObject([false, false, true, { payload: [{ id: member.id }] }]);
  expect(await page.evaluate(() => [ailita.isInitialized(), ailita.token.hasToken()])).toEqual([true, true]);
  expect(await page.evaluate(() => ailita.getBuildInfo())).toEqual({
    version: JSON.parse(readFileSync('package.json', 'utf8')).version,
    buildTimestamp: expect.stringMatching(/^20\d\d-\d\d-\d\dT/),
  });
});

test('a late listener is called once with the state, and one that throws stops no other', async ({
  page,
  site,
  member,
}) => {
  await visitSignedIn(page, site, member);

  const heard = await page.evaluate(async () => {
    const calls = [];
    const removed = () => calls.push('removed');

    ailita.on('AUTH_STATE_CHANGED', () => JSON.parse('{'));
    ailita.on('AUTH_STATE_CHANGED', (state) => calls.push(state));
    ailita.on('AUTH_STATE_CHANGED', () => calls.push('unsubscribed'))();
    ailita.on('AUTH_STATE_CHANGED', removed);
    ailita.off('AUTH_STATE_CHANGED', removed);

    await ailita.token.getAccessToken();
    await ailita.token.signOut();

    return calls;
  });

  expect(heard).toEqual([
    {
      status: 'authenticated',
      isAuthenticated: true,
      accessToken: expect.any(String),
      expiresAt: expect.any(Number),
      member: expect.objectContaining({ id: member.id }),
    },
    { status: 'unauthenticated', isAuthenticated: false, accessToken: null, expiresAt: null, member: null },
  ]);
});

test('a listener that awaits getAccessToken() gets it', async ({ page, site, member }) => {
  await visitSignedIn(page, site, member);

  await page.addInitScript(() => {
    const tokenOn = (name) =>
      new Promise((resolve) => ailita.on(name, async () => resolve(await ailita.token.getAccessToken())));

    addEventListener(
      'ailita:ready',
      () => (window.tokens = Promise.all(['AUTH_STATE_CHANGED', 'TOKEN_REFRESHED'].map(tokenOn))),
    );
  });

  await reload(page);

  const first = await accessToken(page);

  site.refusedTokens.add(first);
  await page.evaluate(() => ailita.fetch('/api/echo').then(() => {}));

  expect(await page.evaluate(() => window.tokens)).toEqual([first, await accessToken(page)]);
});

test('a host signs someone up and resets their password without the modal', async ({ page, site, server }) => {
  const email = 'pat@example.com';
  const auth = (name, request) => page.evaluate(([call, body]) => ailita.auth[call](body), [name, request]);

  await visit(page, site);

  const { challengeId } = (await auth('signup', { email, password: PASSWORD, firstName: 'Pat', lastName: 'Doe' }))
    .payload;

  expect(await auth('sendChallenge', { challengeId, method: 'email' })).toMatchObject({ success: true });
  expect(await auth('verifyChallenge', { challengeId, method: 'email', code: 'x' })).toMatchObject({
    success: false,
    payload: null,
    error: 'invalid_code',
    status: 400,
  });

  // The flow outlives the page that began it.
  await reload(page);
  await auth('verifyChallenge', { challengeId, method: 'email', code: await server.codeFor(email) });
  await reload(page);

  expect((await currentMember(page)).member.email).toBe(email);

  const first = (await auth('forgotPassword', { email })).payload;
  const second = (await auth('verifyChallenge', { ...first, method: 'email', code: await server.codeFor(email) }))
    .payload;

  expect(
    (await auth('verifyChallenge', { ...second, method: 'new-password', password: 'lunar-Harbor-77' })).payload.status,
  ).toBe('COMPLETED');
  expect(await page.evaluate(() => ailita.member.get())).toMatchObject({ success: true });
  expect(await eventsOf(page, 'TOKEN_EXPIRED')).toEqual([]);
});

test('member.get gives the chosen fields, and other members only with permission', async ({
  page,
  site,
  member,
  tenant,
}) => {
  const admin = await tenant.createMember({ role: 'ADMIN' });
  const get = (options) => page.evaluate((given) => ailita.member.get(given), options);

  await visitSignedIn(page, site, member);

  expect((await get({ fields: 'id, email' })).payload).toEqual([{ id: member.id, email: member.email }]);
  expect((await get({ email: ` ${member.email.toUpperCase()}` })).payload).toMatchObject([{ id: member.id }]);
  expect(await get({ memberId: admin.id })).toMatchObject({ success: false, error: 'forbidden', payload: [] });

  await signIn(page, admin);

  expect((await get({ memberId: member.id })).payload).toMatchObject([{ email: member.email }]);
  expect((await get({ email: member.email })).payload).toMatchObject([{ id: member.id }]);
  expect(await get({ email: 'nobody@example.com' })).toMatchObject({ error: 'not_found', payload: [] });
});

test('a member lists and revokes sessions, their own last', async ({ page, site, member, tenant }) => {
  const phone = await tenant.signedInDevice(member);
  const list = async () => (await page.evaluate(() => ailita.session.list())).payload;

  await visitSignedIn(page, site, member);

  // An empty id must not turn into the route that revokes them all.
  expect((await page.evaluate(() => ailita.session.revoke(''))).error).toBe('invalid_argument');
  expect((await list()).map(({ current }) => current)).toEqual([true, false]);
  expect((await page.evaluate(() => ailita.session.revokeAll())).success).toBe(true);
  expect((await phone.refresh()).body.reason).toBe('revoked');

  await page.evaluate((id) => ailita.session.revoke(id), (await list())[0].id);

  expect((await currentMember(page)).error).toBe('revoked');
});

test('a call never rejects, however wrong its arguments', async ({ page, site }) => {
  await visit(page, site);

  const replies = await page.evaluate(() =>
    Promise.all([
      ailita.auth.login(),
      ailita.auth.login({ email: 1n }),
      ailita.auth.verifyChallenge(null),
      ailita.openLoginModal({ view: 'nope' }),
      ailita.member.update({ firstName: 'Sam' }),
      ailita.session.list(),
    ]),
  );

  expect(replies.map(({ error }) => error)).toEqual([
    ...Array(4).fill('invalid_argument'),
    'unauthenticated',
    'unauthenticated',
  ]);
  expect(replies.every(({ success, message }) => !success && message.length > 0)).toBe(true);
});
