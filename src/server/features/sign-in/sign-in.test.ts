import { decodeJwt } from 'jose';
import { atOnce, COMPLETED, DAY, expect, HOUR, inTurn, refusal, SECOND, tally, test } from '../../testing/fixtures.js';

const WRONG = refusal(401, 'invalid_credentials');

test('a member signs in by password or by emailed code, and the token says which', async ({ tenant }) => {
  const { email } = await tenant.createMember();
  const byPassword = await tenant.signIn(email);
  const byCode = await tenant.enterCode(await tenant.post('/auth/login', { email }), email);

  expect(decodeJwt(byPassword.body.accessToken)).toMatchObject({ amr: ['pwd'], acr: '1fa' });
  expect(decodeJwt(byCode.body.accessToken)).toMatchObject({ amr: ['email'], acr: '1fa' });
});

test('a wrong password, an unknown email address and an account without a password get the same reply', async ({
  tenant,
}) => {
  const withPassword = await tenant.createMember();
  const without = await tenant.createMember({ password: undefined });
  const wrong = await tenant.signIn(withPassword.email, 'wrong-Pass-1');

  expect(wrong).toMatchObject(WRONG);

  for (const email of ['nobody@example.com', without.email]) {
    expect(await tenant.signIn(email)).toMatchObject({ status: wrong.status, body: wrong.body });
  }
});

for (const path of ['/auth/login', '/auth/forgot-password']) {
  test(`${path} does not tell whether an email address is known, and emails no stranger`, async ({
    tenant,
    server,
  }) => {
    const { email } = await tenant.createMember();

    const observe = async (typedEmail) => {
      const challenge = await tenant.post(path, { email: typedEmail });
      const replies = [
        challenge,
        await tenant.send(challenge),
        ...(await inTurn(6, () => tenant.enterWrongCode(challenge))),
      ];

      return replies.map(({ status, body }) => ({ status, ...body, challengeId: body.challengeId?.length }));
    };

    expect(await observe('nobody@example.com')).toEqual(await observe(email));
    expect(await server.emailsTo('nobody@example.com')).toEqual([]);
  });
}

test('loginMode decides which ways in there are', async ({ tenant }) => {
  const { email } = await tenant.createMember();
  const begun = await tenant.post('/auth/login', { email });
  const disabled = refusal(403, 'method_disabled');

  await tenant.configure({ loginMode: 'PASSWORD' });

  expect(await tenant.enterCode(begun, email)).toMatchObject(disabled);
  expect(await tenant.post('/auth/login', { email })).toMatchObject(disabled);
  expect(await tenant.signIn(email)).toMatchObject(COMPLETED);

  await tenant.configure({ loginMode: 'OTP_EMAIL' });

  expect(await tenant.signIn(email)).toMatchObject(disabled);
  expect(await tenant.post('/auth/forgot-password', { email })).toMatchObject(disabled);
  expect(await tenant.enterCode(await tenant.post('/auth/login', { email }), email)).toMatchObject(COMPLETED);
});

test('a suspended member gets in by no way, and only someone with a proof learns why', async ({ tenant }) => {
  const member = await tenant.createMember();
  const suspended = refusal(403, 'account_suspended');

  await tenant.suspend(member);

  expect(await tenant.signIn(member.email, 'wrong-Pass-1')).toMatchObject(WRONG);
  expect(await tenant.signIn(member.email)).toMatchObject(suspended);

  for (const path of ['/auth/login', '/auth/forgot-password']) {
    expect(await tenant.enterCode(await tenant.post(path, { email: member.email }), member.email)).toMatchObject(
      suspended,
    );
  }
});

for (const isKnown of [true, false]) {
  test(`wrong passwords for ${isKnown ? 'a known' : 'an unknown'} email address bring a growing delay`, async ({
    tenant,
    server,
  }) => {
    const email = isKnown ? (await tenant.createMember()).email : 'nobody@example.com';
    const guess = () => tenant.signIn(email, 'wrong-Pass-1');
    const delays = [];

    expect(tally(await inTurn(4, guess))).toEqual({ invalid_credentials: 4 });

    for (let round = 0; round < 9; round += 1) {
      expect(await guess()).toMatchObject(WRONG);

      const delayed = await tenant.signIn(email);

      expect(delayed).toMatchObject(refusal(429, 'too_many_attempts'));
      expect(delayed.headers.get('Retry-After')).toBe(String(delayed.body.retryAfter));

      delays.push(Math.ceil(delayed.body.retryAfter / 30) * 30);
      server.clock.advance(delayed.body.retryAfter * SECOND);
    }

    expect(delays).toEqual([30, 60, 120, 240, 480, 960, 1920, 3600, 3600]);
  });
}

test('guesses sent all at once get no more answers than guesses in turn', async ({ tenant }) => {
  const { email } = await tenant.createMember();

  expect(tally(await atOnce(20, () => tenant.signIn(email, 'wrong-Pass-1')))).toEqual({
    invalid_credentials: 5,
    too_many_attempts: 15,
  });
});

test('right passwords sent all at once all sign in', async ({ tenant }) => {
  const { email } = await tenant.createMember();

  expect(tally(await atOnce(12, () => tenant.signIn(email)))).toEqual({ ok: 12 });
});

test('a delay survives a restart, and touches no other email address, tenant or kind of proof', async ({
  tenant,
  server,
}) => {
  const { email } = await tenant.createMember();
  const neighbour = await tenant.createMember();
  const other = await server.createTenant();

  await other.createMember({ email });
  await inTurn(5, () => tenant.signIn(email, 'wrong-Pass-1'));
  await server.restart();

  expect(await tenant.signIn(neighbour.email)).toMatchObject(COMPLETED);
  expect(await other.signIn(email)).toMatchObject(COMPLETED);
  expect(await tenant.enterCode(await tenant.post('/auth/login', { email }), email)).toMatchObject(COMPLETED);
  expect(await tenant.signIn(email)).toMatchObject(refusal(429, 'too_many_attempts'));
});

test('the count of wrong passwords ends with a right one, or after a quiet day', async ({ tenant, server }) => {
  const { email } = await tenant.createMember();
  const fourWrong = async () => tally(await inTurn(4, () => tenant.signIn(email, 'wrong-Pass-1')));

  await fourWrong();
  await tenant.signIn(email);

  expect(await fourWrong()).toEqual({ invalid_credentials: 4 });

  server.clock.advance(DAY + HOUR);

  expect(await fourWrong()).toEqual({ invalid_credentials: 4 });
});

test('an anonymous route needs both of the headers that name its tenant', async ({ tenant, server }) => {
  const body = { email: 'pat@example.com' };
  const { headers: others } = await server.createTenant();

  expect(await server.request('POST', '/auth/login', { body })).toMatchObject(refusal(400, 'invalid_argument'));
  expect(await tenant.post('/auth/login', body, { 'X-App-ID': 'nope' })).toMatchObject(refusal(404, 'unknown_tenant'));
  expect(await tenant.post('/auth/login', body, { 'X-Mid-Key': others['X-Mid-Key'] })).toMatchObject(
    refusal(401, 'invalid_app_key'),
  );
});
