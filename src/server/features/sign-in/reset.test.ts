import { atOnce, COMPLETED, expect, inTurn, refusal, test } from '../../testing/fixtures.js';

const NEW_PASSWORD = 'lunar-Harbor-77';
const SET_PASSWORD = { method: 'new-password', password: NEW_PASSWORD };

test('a reset asks for the code, then the password, and gives no token before', async ({ tenant }) => {
  const { email } = await tenant.createMember();
  const emailStep = await tenant.post('/auth/forgot-password', { email });

  expect(await tenant.verify(emailStep, SET_PASSWORD)).toMatchObject(refusal(400, 'invalid_argument'));

  const passwordStep = await tenant.enterCode(emailStep, email);

  expect(passwordStep.body).toEqual({
    status: 'CHALLENGE',
    challengeId: expect.any(String),
    type: 'PASSWORD',
    methods: ['new-password'],
    methodInfo: [expect.objectContaining({ id: 'new-password' })],
    expiresIn: 600,
  });
  expect(await tenant.verify(passwordStep, SET_PASSWORD)).toMatchObject(COMPLETED);
  expect(await tenant.verify(passwordStep, SET_PASSWORD)).toMatchObject(refusal(410, 'challenge_expired'));
  expect(await tenant.signIn(email)).toMatchObject(refusal(401, 'invalid_credentials'));
  expect(await tenant.signIn(email, NEW_PASSWORD)).toMatchObject(COMPLETED);
});

test('a weak new password costs no try', async ({ tenant }) => {
  const { email } = await tenant.createMember();
  const step = await tenant.enterCode(await tenant.post('/auth/forgot-password', { email }), email);

  for (const reply of await inTurn(6, () => tenant.verify(step, { method: 'new-password', password: 'password1' }))) {
    expect(reply).toMatchObject(refusal(400, 'weak_password'));
  }

  expect(await tenant.verify(step, SET_PASSWORD)).toMatchObject(COMPLETED);
});

test('a new password ends other sessions and pending challenges, and is emailed to the member', async ({
  tenant,
  server,
}) => {
  const thief = await tenant.signedInDevice();
  const { email } = thief.member;
  const pendingReset = await tenant.enterCode(await tenant.post('/auth/forgot-password', { email }), email);
  const { body } = await tenant.resetPassword(email, NEW_PASSWORD);

  expect(await thief.request('GET', '/users/me')).toMatchObject(refusal(401, 'unauthenticated'));
  expect(await thief.refresh()).toMatchObject(refusal(400, 'invalid_grant', { reason: 'revoked' }));
  expect(await tenant.verify(pendingReset, SET_PASSWORD)).toMatchObject(refusal(410, 'challenge_expired'));
  expect((await server.request('GET', '/users/me', { token: body.accessToken })).status).toBe(200);
  expect((await server.emailsTo(email)).at(-1).subject).toBe('Your Acme password was changed');
});

test('no sign-in with the old password outlives a reset that it raced', async ({ tenant, server }) => {
  const { email } = await tenant.createMember();
  const step = await tenant.enterCode(await tenant.post('/auth/forgot-password', { email }), email);
  const [reset, signIns] = await Promise.all([
    tenant.verify(step, SET_PASSWORD),
    atOnce(10, () => tenant.signIn(email)),
  ]);

  expect(reset).toMatchObject(COMPLETED);

  for (const { body } of signIns) {
    expect((await server.request('GET', '/users/me', { token: body.accessToken })).status).toBe(401);
  }
});

test('a reset lets in a member whom wrong passwords had locked out', async ({ tenant }) => {
  const { email } = await tenant.createMember();

  await inTurn(5, () => tenant.signIn(email, 'wrong-Pass-1'));
  await tenant.resetPassword(email, NEW_PASSWORD);

  expect(await tenant.signIn(email, NEW_PASSWORD)).toMatchObject(COMPLETED);
});
