import { atOnce, COMPLETED, DAY, expect, PASSWORD, refusal, tally, test } from '../../testing/fixtures.js';

const EMAIL = 'owner@example.com';
const INVALID_LINK = refusal(400, 'invalid_link');

function beginSetup(tenant, link, details = {}) {
  const token = new URL(link).hash.split('=')[1];

  return tenant.post('/auth/setup', {
    token,
    email: EMAIL,
    password: PASSWORD,
    firstName: 'A',
    lastName: 'B',
    ...details,
  });
}

test('the set-up link makes the first admin once their email address is proven, and works once', async ({
  tenant,
  server,
}) => {
  await tenant.configure({ signupMode: 'INVITATION_ONLY' });

  const link = await tenant.setupLink();

  expect(link).toMatch(new RegExp(`^${tenant.issuer}/#ailita-setup=[\\w-]{43}$`));
  expect((await fetch(link)).status).toBe(200);

  const { body } = await tenant.enterCode(await beginSetup(tenant, link), EMAIL);

  expect(body.member.role).toBe('ADMIN');
  expect((await server.request('GET', '/merchants/me', { token: body.accessToken })).body.adminUserId).toBe(
    body.member.id,
  );
  expect(await beginSetup(tenant, link, { email: 'second@example.com' })).toMatchObject(INVALID_LINK);
});

test('a mistyped email address does not spend the link', async ({ tenant }) => {
  const link = await tenant.setupLink();

  await beginSetup(tenant, link, { email: 'onwer@example.com' });

  expect(await tenant.enterCode(await beginSetup(tenant, link), EMAIL)).toMatchObject(COMPLETED);
});

test('of two people who race with one link, one becomes admin', async ({ tenant, server }) => {
  const link = await tenant.setupLink();
  const emails = [EMAIL, 'rival@example.com'];
  const challenges = await atOnce(2, (index) => beginSetup(tenant, link, { email: emails[index] }));
  const codes = await atOnce(2, (index) => server.codeFor(emails[index]));
  const replies = await atOnce(2, (index) => tenant.verify(challenges[index], { method: 'email', code: codes[index] }));

  expect(tally(replies)).toEqual({ ok: 1, invalid_link: 1 });
});

test('someone who signed up before using the link keeps their account', async ({ tenant }) => {
  const member = await tenant.createMember({ email: EMAIL });
  const challenge = await beginSetup(tenant, await tenant.setupLink(), { password: 'lunar-Harbor-77' });

  expect((await tenant.enterCode(challenge, EMAIL)).body.member).toMatchObject({ id: member.id, role: 'ADMIN' });
  expect(await tenant.signIn(EMAIL, 'lunar-Harbor-77')).toMatchObject(COMPLETED);
});

test("a link is refused when it is another tenant's, replaced, a week old, or no longer needed", async ({
  tenant,
  server,
}) => {
  const replaced = await tenant.setupLink();
  const aging = await tenant.setupLink();

  expect(await beginSetup(await server.createTenant(), aging)).toMatchObject(INVALID_LINK);
  expect(await beginSetup(tenant, replaced)).toMatchObject(INVALID_LINK);

  server.clock.advance(7 * DAY);

  expect(await beginSetup(tenant, aging)).toMatchObject(INVALID_LINK);

  const needless = await tenant.setupLink();

  await tenant.createMember({ role: 'ADMIN' });

  expect(await beginSetup(tenant, needless)).toMatchObject(INVALID_LINK);
});

test("the link leads to the tenant's own page where it has named one", async ({ tenant }) => {
  await tenant.configure({ appUrl: 'https://app.example.com/account?from=mail' });

  expect(await tenant.setupLink()).toMatch(/^https:\/\/app\.example\.com\/account\?from=mail#ailita-setup=/);
});
