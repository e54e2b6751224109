import { verifyAccessToken } from 'ailita/verify';
import { API_ROUTES } from '../../app/features.js';
import {
  atOnce,
  COMPLETED,
  expect,
  HOUR,
  inTurn,
  MINUTE,
  PASSWORD,
  refusal,
  tally,
  test,
} from '../../testing/fixtures.js';

const NEW_PASSWORD = 'lunar-Harbor-77';
const STALE = refusal(401, 'insufficient_user_authentication');

const exchange = (server, token) =>
  server.request('POST', '/auth/token', {
    body: new URLSearchParams({ grant_type: 'personal_token', personal_token: token }),
  });

async function age(device) {
  device.tenant.server.clock.advance(HOUR);
  await device.refresh();
}

test('a new password keeps this session, and ends the others and the personal tokens', async ({ tenant, server }) => {
  const device = await tenant.signedInDevice();
  const other = await tenant.signedInDevice(device.member);
  const { token } = (await device.request('POST', '/users/me/tokens', { name: 'Script' })).body;

  expect(
    (await device.request('POST', '/users/me/password', { currentPassword: PASSWORD, newPassword: NEW_PASSWORD }))
      .status,
  ).toBe(200);
  expect([
    (await device.refresh()).status,
    (await other.refresh()).status,
    (await exchange(server, token)).status,
  ]).toEqual([200, 400, 400]);
  expect(await tenant.signIn(device.member.email, NEW_PASSWORD)).toMatchObject(COMPLETED);
  expect(await server.subjectsFor(device.member.email)).toContain('Your Acme password was changed');
});

test('the current password is required, and guesses at it have an attempt limit here and at a verification', async ({
  tenant,
}) => {
  const device = await tenant.signedInDevice();
  const change = (currentPassword) =>
    device.request('POST', '/users/me/password', { currentPassword, newPassword: NEW_PASSWORD });
  const verify = async (password) =>
    tenant.verify(await device.request('POST', '/auth/step-up'), { method: 'password', password });

  expect(await change(undefined)).toMatchObject(refusal(400, 'invalid_argument'));
  expect(await verify(PASSWORD)).toMatchObject(COMPLETED);
  expect(tally(await inTurn(5, (index) => (index % 2 ? change : verify)('wrong-Pass-1')))).toEqual({
    invalid_credentials: 5,
  });
  expect(tally([await change(PASSWORD), await verify(PASSWORD)])).toEqual({ too_many_attempts: 2 });
});

test('a member without a password verifies by emailed code to set one', async ({ tenant }) => {
  const device = await tenant.signedInDevice();
  const email = 'pat@example.com';
  const setPassword = () => device.request('POST', '/users/me/password', { newPassword: NEW_PASSWORD });

  device.adopt(
    await tenant.enterCode(await tenant.signUp(email, { password: undefined, dpopJkt: device.dpopJkt }), email),
  );
  await age(device);

  expect(await setPassword()).toMatchObject(STALE);

  await tenant.enterCode(await device.request('POST', '/auth/step-up'), email);

  expect((await setPassword()).body.hasPassword).toBe(true);
});

test('an old session cannot change the email address, make a token or delete the account', async ({ tenant }) => {
  const device = await tenant.signedInDevice();

  await age(device);

  expect(await device.request('POST', '/users/me/email-change', { newEmail: 'new@example.com' })).toMatchObject(STALE);
  expect(await device.request('POST', '/users/me/tokens', { name: 'Script' })).toMatchObject(STALE);
  expect(await device.request('DELETE', '/users/me')).toMatchObject(STALE);
});

test('a verification dies with its session, and freshens no other', async ({ tenant }) => {
  const device = await tenant.signedInDevice();
  const other = await tenant.signedInDevice(device.member);
  const answer = { method: 'password', password: PASSWORD };

  await age(device);
  await other.refresh();
  await tenant.verify(await device.request('POST', '/auth/step-up'), answer);

  expect(await other.request('DELETE', '/users/me')).toMatchObject(STALE);

  const challenge = await other.request('POST', '/auth/step-up');

  await other.request('POST', '/auth/logout');

  expect(await tenant.verify(challenge, answer)).toMatchObject(refusal(410, 'challenge_expired'));
});

test('the email address changes by a code to the new one, with a notice to the old', async ({ tenant, server }) => {
  const device = await tenant.signedInDevice();
  const { email } = device.member;
  const pendingReset = await tenant.post('/auth/forgot-password', { email });
  const challenge = await device.request('POST', '/users/me/email-change', { newEmail: ' New@Example.COM ' });

  expect((await device.request('GET', '/users/me')).body.email).toBe(email);
  expect((await tenant.enterCode(challenge, 'new@example.com')).body.member.email).toBe('new@example.com');
  expect((await server.emailsTo(email)).at(-1).text).toContain('now signs in as new@example.com');
  expect(await tenant.enterCode(pendingReset, email)).toMatchObject(refusal(410, 'challenge_expired'));
  expect([(await tenant.signIn(email)).status, (await tenant.signIn('new@example.com')).status]).toEqual([401, 200]);
});

test('asking for the code again does not keep a change of email address open', async ({ tenant, server }) => {
  const device = await tenant.signedInDevice();
  const challenge = await device.request('POST', '/users/me/email-change', { newEmail: 'new@example.com' });

  server.clock.advance(9 * MINUTE);
  await tenant.send(challenge);
  server.clock.advance(2 * MINUTE);

  expect(await tenant.enterCode(challenge, 'new@example.com')).toMatchObject(refusal(410, 'challenge_expired'));
});

test('a change of email address and sign-ins at the old one do not block each other', async ({ tenant, server }) => {
  for (const newEmail of ['a', 'b', 'y', 'z'].map((name) => `${name}@example.com`)) {
    const device = await tenant.signedInDevice();
    const { email } = device.member;
    const login = await tenant.post('/auth/login', { email });
    const loginCode = await server.codeFor(email);
    const change = await device.request('POST', '/users/me/email-change', { newEmail });
    const code = await server.codeFor(newEmail);
    const [changed, signedIn] = await Promise.all([
      tenant.verify(change, { method: 'email', code }),
      tenant.verify(login, { method: 'email', code: loginCode }),
    ]);

    expect(changed.status).toBe(200);
    expect([200, 410]).toContain(signedIn.status);
  }
});

test("an admin's reset of the factors ends the personal tokens", async ({ tenant, server }) => {
  const { device } = await tenant.memberWithTotp();
  const { token } = (await device.request('POST', '/users/me/tokens', { name: 'Script' })).body;

  await (
    await tenant.backEnd()
  )('DELETE', `/users/${device.member.id}/factors`);

  expect((await exchange(server, token)).body.error).toBe('invalid_grant');
});

test('an email address that has an account is neither revealed nor taken', async ({ tenant, server }) => {
  const device = await tenant.signedInDevice();
  const { email } = await tenant.createMember();
  const [taken, free] = await inTurn(2, (index) =>
    device.request('POST', '/users/me/email-change', { newEmail: [email, 'free@example.com'][index] }),
  );

  expect({ ...taken.body, challengeId: '' }).toEqual({ ...free.body, challengeId: '' });
  expect(await server.codeFor(email)).toBeUndefined();

  await tenant.createMember({ email: 'free@example.com' });

  expect(await tenant.enterCode(free, 'free@example.com')).toMatchObject(refusal(409, 'account_exists'));
});

test('a personal token is shown once, and gives a short access token that says so', async ({ tenant, server }) => {
  const device = await tenant.signedInDevice();
  const { token, id } = (await device.request('POST', '/users/me/tokens', { name: 'Script' })).body;
  const { access_token: accessToken, expires_in: expiresIn } = (await exchange(server, token)).body;
  const { issuer } = tenant;
  const listed = (await device.request('GET', '/users/me/tokens')).body;

  expect(expiresIn).toBeLessThanOrEqual(300);
  expect(await verifyAccessToken(accessToken, { issuer, allowPersonalTokens: true })).toMatchObject({
    sub: device.member.id,
    amr: ['pat'],
  });
  await expect(verifyAccessToken(accessToken, { issuer })).rejects.toMatchObject({ code: 'personal_token' });
  expect(listed).toMatchObject([{ name: 'Script', lastIp: '127.0.0.1', lastUsedAt: expect.any(String) }]);
  expect(JSON.stringify(listed)).not.toContain(token);

  await device.request('DELETE', `/users/me/tokens/${id}`);

  expect(await exchange(server, token)).toMatchObject(refusal(400, 'invalid_grant'));
});

test("an admin's personal token opens none of ailita's own routes", async ({ tenant, server }) => {
  const admin = await tenant.signedInAdmin();
  const personal = (await admin.request('POST', '/users/me/tokens', { name: 'Script' })).body.token;
  const token = (await exchange(server, personal)).body.access_token;

  for (const { method, path } of API_ROUTES.filter(({ guard }) => guard.credentials.flat().includes('accessToken'))) {
    expect(await server.request(method.toUpperCase(), path, { token }), path).toMatchObject(refusal(403, 'forbidden'));
  }

  await tenant.suspend(admin.member);

  expect(await exchange(server, personal)).toMatchObject(refusal(400, 'invalid_grant'));
});

test('the download holds what is kept about the member, and no secret', async ({ tenant }) => {
  const { device, secret, backupCodes } = await tenant.memberWithTotp();
  const { token } = (await device.request('POST', '/users/me/tokens', { name: 'Script' })).body;
  const { body } = await device.request('GET', '/users/me/export');

  expect(body).toMatchObject({
    member: { id: device.member.id },
    sessions: [{ current: true }],
    personalTokens: [{ name: 'Script' }],
  });
  expect(body.activity).toContainEqual(expect.objectContaining({ tag: 'ailita:factor-added', ip: '127.0.0.1' }));
  expect(body.factors.map(({ method }) => method)).toEqual(['totp', 'backup-code']);
  expect([secret, backupCodes[0], token, '$argon2'].filter((text) => JSON.stringify(body).includes(text))).toEqual([]);
});

test('deleting the account ends everything, and frees the email address', async ({ tenant }) => {
  const { device, email } = await tenant.memberWithTotp();

  expect((await device.request('DELETE', '/users/me')).status).toBe(200);
  expect((await device.refresh()).body.reason).toBe('not_found');
  expect((await tenant.enterCode(await tenant.signUp(email), email)).body.member.factors).toEqual([]);
});

test('of two admins who delete their accounts at once, one remains', async ({ tenant }) => {
  const admins = await inTurn(2, () => tenant.signedInAdmin());

  expect(tally(await atOnce(2, (index) => admins[index].request('DELETE', '/users/me')))).toEqual({
    ok: 1,
    conflict: 1,
  });
});
