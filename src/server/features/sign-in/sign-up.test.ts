import { decodeJwt } from 'jose';
import { atOnce, COMPLETED, expect, PASSWORD, refusal, tally, test } from '../../testing/fixtures.js';
import { TestDevice } from '../../testing/test-device.js';

const EMAIL = 'pat@example.com';

test('a visitor signs up, enters the emailed code and is signed in', async ({ tenant }) => {
  const device = await TestDevice.create(tenant);
  const challenge = await tenant.signUp(EMAIL, { dpopJkt: device.dpopJkt });

  expect(challenge.body).toMatchObject({ status: 'CHALLENGE', type: 'EMAIL', methods: ['email'], expiresIn: 600 });

  const { body } = device.adopt(await tenant.enterCode(challenge, EMAIL));

  expect(body).toMatchObject({ status: 'COMPLETED', expiresIn: 600 });
  expect(body.member).toEqual({
    id: expect.any(String),
    email: EMAIL,
    name: 'Pat Doe',
    firstName: 'Pat',
    lastName: 'Doe',
    phone: null,
    role: 'USER',
    roles: [expect.objectContaining({ name: 'USER', priority: 1000, custom: false, owner: 'SYSTEM', app: null })],
    status: 'ACTIVE',
    emailStatus: 'VERIFIED',
    externalId: null,
    totpEnabled: false,
    hasPassword: true,
    mustChangePassword: false,
    factors: [],
    metadata: {},
    projectId: tenant.id,
    mid: tenant.id,
    app: 'acme',
    createdAt: expect.any(String),
    updatedAt: expect.any(String),
    lastLoginAt: expect.any(String),
  });
  expect((await device.refresh()).status).toBe(200);
  expect(await tenant.signIn(EMAIL)).toMatchObject(COMPLETED);
});

test('there is no account until the email address is proven', async ({ tenant }) => {
  await tenant.signUp(EMAIL);

  expect(await tenant.signIn(EMAIL)).toMatchObject(refusal(401, 'invalid_credentials'));
  expect((await (await tenant.backEnd())('GET', '/users')).body.items).toEqual([]);
});

test("a squatter's pending password does not ride on the owner's code", async ({ tenant, server }) => {
  const squatter = await tenant.signUp(EMAIL, { password: 'squatter-Pass-1' });
  const squatterCode = await server.codeFor(EMAIL);
  const owner = await tenant.signUp(EMAIL);

  expect(await tenant.enterCode(squatter, EMAIL)).toMatchObject(refusal(400, 'invalid_code'));
  expect(await tenant.enterCode(owner, EMAIL)).toMatchObject(COMPLETED);
  expect(await tenant.verify(squatter, { method: 'email', code: squatterCode })).toMatchObject(
    refusal(409, 'account_exists'),
  );
  expect(await tenant.signIn(EMAIL, 'squatter-Pass-1')).toMatchObject(refusal(401, 'invalid_credentials'));
});

test('signing up with a known email address changes nothing, and only the inbox hears of it', async ({
  tenant,
  server,
}) => {
  await tenant.createMember({ email: EMAIL });

  const known = await tenant.signUp(EMAIL, { password: 'another-Pass-7', firstName: 'Other' });
  const unknown = await tenant.signUp('new@example.com');

  expect({ ...known.body, challengeId: '' }).toEqual({ ...unknown.body, challengeId: '' });
  expect((await tenant.enterWrongCode(known)).body).toEqual((await tenant.enterWrongCode(unknown)).body);
  expect(await tenant.verify(known, { method: 'email', code: 'unsent' })).toMatchObject(refusal(400, 'invalid_code'));
  expect(await server.emailsTo(EMAIL)).toMatchObject([{ subject: 'You already have an account with Acme' }]);
  expect(await server.codeFor(EMAIL)).toBeUndefined();
  expect((await tenant.signIn(EMAIL)).body.member.firstName).toBe('Pat');
});

test('two sign-ups that finish at the same instant make one account', async ({ tenant, server }) => {
  const first = [await tenant.signUp(EMAIL), await server.codeFor(EMAIL)];
  const second = [await tenant.signUp(EMAIL), await server.codeFor(EMAIL)];
  const replies = await atOnce(2, (index) => {
    const [challenge, code] = [first, second][index];

    return tenant.verify(challenge, { method: 'email', code });
  });

  expect(tally(replies)).toEqual({ ok: 1, account_exists: 1 });
});

test('a member may sign up without a password, unless the tenant has passwords only', async ({ tenant }) => {
  const { body } = await tenant.enterCode(await tenant.signUp(EMAIL, { password: undefined }), EMAIL);

  expect(decodeJwt(body.accessToken).amr).toEqual(['email']);
  expect(await tenant.signIn(EMAIL, '')).toMatchObject(refusal(401, 'invalid_credentials'));

  await tenant.configure({ loginMode: 'PASSWORD' });

  expect(await tenant.signUp('new@example.com', { password: undefined })).toMatchObject(
    refusal(400, 'invalid_argument', { fields: { password: expect.stringContaining('required') } }),
  );
});

test('by invitation only, a sign-up is refused, even one that had begun', async ({ tenant }) => {
  const begun = await tenant.signUp(EMAIL);

  await tenant.configure({ signupMode: 'INVITATION_ONLY' });

  expect(await tenant.signUp('new@example.com')).toMatchObject(refusal(403, 'signup_closed'));
  expect(await tenant.enterCode(begun, EMAIL)).toMatchObject(refusal(403, 'signup_closed'));
});

test('one email address has separate accounts in separate tenants', async ({ tenant, server }) => {
  const other = await server.createTenant();

  await tenant.createMember({ email: EMAIL });

  expect(await other.signIn(EMAIL, PASSWORD)).toMatchObject(refusal(401, 'invalid_credentials'));
  expect(await other.enterCode(await other.signUp(EMAIL), EMAIL)).toMatchObject(COMPLETED);
});
