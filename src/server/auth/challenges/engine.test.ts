import {
  atOnce,
  COMPLETED,
  expect,
  HOUR,
  inTurn,
  MINUTE,
  refusal,
  SECOND,
  tally,
  test,
} from '../../testing/fixtures.js';

async function beginSignIn(tenant, member = undefined) {
  const { email } = member ?? (await tenant.createMember());
  const challenge = await tenant.post('/auth/login', { email });

  return { email, challenge, code: await tenant.server.codeFor(email) };
}

const withCode = (code) => ({ method: 'email', code });
const inScript = (code, zero) => code.replace(/\d/g, (digit) => String.fromCodePoint(zero + Number(digit)));

test('a code is accepted as people type and paste it', async ({ tenant }) => {
  const spellings = [
    (code) => ` ${code.slice(0, 3)} ${code.slice(3)} \n`,
    (code) => `${code.slice(0, 3)}-${code.slice(3)}`,
    (code) => `\u200e${code.slice(0, 3)}\u00a0${code.slice(3)}\u200b`,
    (code) => inScript(code, 0xff10),
    (code) => inScript(code, 0x0660),
    (code) => inScript(code, 0x0966),
  ];

  for (const spell of spellings) {
    const { challenge, code } = await beginSignIn(tenant);

    expect(await tenant.verify(challenge, withCode(spell(code)))).toMatchObject(COMPLETED);
  }
});

test('a code that starts with 0 is emailed whole and accepted only whole', async ({ tenant, server }) => {
  const { challenge, email } = await beginSignIn(tenant);
  let code;

  while (!code) {
    await atOnce(10, () => tenant.send(challenge));
    code = (await server.emailsTo(email)).map(({ text }) => /^0\d{5}$/m.exec(text)?.[0]).find(Boolean);
  }

  expect(await tenant.verify(challenge, withCode(code.slice(1)))).toMatchObject(refusal(400, 'invalid_code'));
  expect(await tenant.verify(challenge, withCode(code))).toMatchObject(COMPLETED);
});

test('a code works once, even when raced', async ({ tenant }) => {
  const { challenge, code } = await beginSignIn(tenant);

  expect(tally(await atOnce(10, () => tenant.verify(challenge, withCode(code))))).toEqual({
    ok: 1,
    challenge_expired: 9,
  });
});

test('a code belongs to its own challenge', async ({ tenant }) => {
  const first = await beginSignIn(tenant);
  const second = await beginSignIn(tenant, first);

  expect(await tenant.verify(second.challenge, withCode(first.code))).toMatchObject(refusal(400, 'invalid_code'));
  expect(await tenant.verify(first.challenge, withCode(first.code))).toMatchObject(COMPLETED);
});

test('a code lasts ten minutes', async ({ tenant, server }) => {
  const early = await beginSignIn(tenant);
  const late = await beginSignIn(tenant);

  server.clock.advance(9 * MINUTE);

  expect(await tenant.verify(early.challenge, withCode(early.code))).toMatchObject(COMPLETED);

  server.clock.advance(MINUTE);

  expect(await tenant.verify(late.challenge, withCode(late.code))).toMatchObject(refusal(410, 'challenge_expired'));
});

test('asking again neither kills the code on its way nor lengthens its life', async ({ tenant, server }) => {
  const first = await beginSignIn(tenant);
  const second = await beginSignIn(tenant);

  server.clock.advance(6 * MINUTE);
  await tenant.send(first.challenge);
  await tenant.send(second.challenge);

  expect(await tenant.verify(first.challenge, withCode(first.code))).toMatchObject(COMPLETED);

  await server.emailsTo(second.email);
  server.clock.advance(6 * MINUTE);

  expect(await tenant.verify(second.challenge, withCode(second.code))).toMatchObject(refusal(400, 'invalid_code'));
  expect(await tenant.enterCode(second.challenge, second.email)).toMatchObject(COMPLETED);
});

test('a challenge takes five wrong tries, and asking again gives no more', async ({ tenant }) => {
  const { challenge, code } = await beginSignIn(tenant);

  await inTurn(3, () => tenant.enterWrongCode(challenge));
  await tenant.send(challenge);

  expect(tally(await atOnce(10, () => tenant.enterWrongCode(challenge)))).toEqual({
    invalid_code: 2,
    too_many_attempts: 8,
  });
  expect(await tenant.verify(challenge, withCode(code))).toMatchObject(refusal(429, 'too_many_attempts'));
  expect(await tenant.send(challenge)).toMatchObject(refusal(429, 'too_many_attempts'));
});

test('starting over, in any flow, does not reset the count of wrong codes', async ({ tenant, server }) => {
  const member = await tenant.createMember();

  await inTurn(10, async (index) => {
    await tenant.enterWrongCode(
      await tenant.post(index % 2 ? '/auth/login' : '/auth/forgot-password', { email: member.email }),
    );
  });

  const { challenge, code } = await beginSignIn(tenant, member);
  const delayed = await tenant.verify(challenge, withCode(code));

  expect(delayed).toMatchObject(refusal(429, 'too_many_attempts', { retryAfter: expect.any(Number) }));
  expect(await tenant.signIn(member.email)).toMatchObject(COMPLETED);

  server.clock.advance(delayed.body.retryAfter * SECOND);

  expect(await tenant.verify(challenge, withCode(code))).toMatchObject(COMPLETED);
});

test('a challenge takes only the methods that it offers', async ({ tenant }) => {
  const { challenge } = await beginSignIn(tenant);

  for (const method of ['new-password', 'totp', 'constructor', '']) {
    expect(await tenant.verify(challenge, { method, code: '123456' })).toMatchObject(refusal(400, 'invalid_argument'));
    expect(await tenant.send(challenge, method)).toMatchObject(refusal(400, 'invalid_argument'));
  }
});

test('another code can be asked for after 30 seconds', async ({ tenant, server }) => {
  await server.restart({ AILITA_RATE_LIMIT: 'on' });

  const { challenge, email } = await beginSignIn(tenant);

  expect(challenge.body.resendIn).toBe(30);
  expect(await tenant.send(challenge)).toMatchObject(refusal(429, 'rate_limited', { retryAfter: expect.any(Number) }));

  server.clock.advance(30 * SECOND);

  expect(tally(await atOnce(3, () => tenant.send(challenge)))).toEqual({ ok: 1, rate_limited: 2 });
  expect(await server.emailsTo(email)).toHaveLength(2);
});

test('codes to one recipient are rate limited, known or not, by the ten minutes and by the day', async ({
  tenant,
  server,
}) => {
  await server.restart({ AILITA_RATE_LIMIT: 'on' });

  for (const email of [(await tenant.createMember()).email, 'nobody@example.com']) {
    const ask = () => tenant.post('/auth/login', { email });

    for (let round = 0; round < 6; round += 1) {
      expect(tally(await atOnce(7, ask))).toEqual({ ok: 5, rate_limited: 2 });
      server.clock.advance(HOUR);
    }

    expect((await ask()).body.retryAfter).toBeGreaterThan((17 * HOUR) / SECOND);
  }
});

test('a stranger who trips the rate limit on email does not block a security notice', async ({ tenant, server }) => {
  await server.restart({ AILITA_RATE_LIMIT: 'on' });

  const { email } = await tenant.createMember();
  const step = await tenant.enterCode(await tenant.post('/auth/forgot-password', { email }), email);

  expect(tally(await inTurn(5, () => tenant.signUp(email)))).toEqual({ ok: 4, rate_limited: 1 });

  await tenant.verify(step, { method: 'new-password', password: 'lunar-Harbor-77' });

  expect((await server.emailsTo(email)).map(({ subject }) => subject)).toContain('Your Acme password was changed');
});
