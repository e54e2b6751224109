import { COMPLETED, expect, inTurn, refusal, test } from '../../testing/fixtures.js';

test('an email address is one account however it is typed, on every route', async ({ tenant }) => {
  const email = 'pat@example.com';
  const { member } = (await tenant.enterCode(await tenant.signUp(' Pat@Example.COM '), email)).body;
  const backEnd = await tenant.backEnd();

  expect(member.email).toBe(email);

  for (const typed of [email, ' Pat@Example.COM ', 'ｐａｔ＠example．com', '\u200bPAT@example.com.\n']) {
    const byCode = await tenant.enterCode(await tenant.post('/auth/login', { email: typed }), email);
    const reset = await tenant.enterCode(await tenant.post('/auth/forgot-password', { email: typed }), email);

    expect((await tenant.signIn(typed)).body.member.id).toBe(member.id);
    expect(byCode.body.member.id).toBe(member.id);
    expect(reset.body.type).toBe('PASSWORD');
    expect((await backEnd('GET', `/users?email=${encodeURIComponent(typed)}`)).body.items).toMatchObject([
      { id: member.id },
    ]);
    await expect(tenant.createMember({ email: typed })).rejects.toThrow('has an account already');
  }
});

test('a +tag or a dot makes another account', async ({ tenant }) => {
  const { id } = await tenant.createMember({ email: 'pat@example.com' });

  for (const email of ['pat+a@example.com', 'p.at@example.com']) {
    const { member } = (await tenant.enterCode(await tenant.signUp(email), email)).body;

    expect(member.email).toBe(email);
    expect(member.id).not.toBe(id);
  }
});

test('an international email address has one form', async ({ tenant }) => {
  await tenant.createMember({ email: 'Rene\u0301@Bücher.example' });

  expect((await tenant.signIn('rené@xn--bcher-kva.example')).body.member.email).toBe('rené@xn--bcher-kva.example');
});

test('changing the spelling of an email address gives no new tries', async ({ tenant }) => {
  await inTurn(5, (index) => tenant.signIn(`${' '.repeat(index)}Pat@example.com`));

  expect(await tenant.signIn('pat@EXAMPLE.com')).toMatchObject(refusal(429, 'too_many_attempts'));
});

test('what is not one email address is refused by name', async ({ tenant, server }) => {
  const notEmails = [
    '',
    'pat',
    'pat@',
    '@example.com',
    'pat@example',
    'pat..doe@example.com',
    'a@example.com, b@example.com',
    'a@b@example.com',
    'Pat <pat@example.com>',
    'pat@example.com\r\nBcc: other@example.com',
    'pat@example.com/path',
    'pat@ex%61mple.com',
    'pat@127.0.0.1',
    'pat\u0000@example.com',
    `${'a'.repeat(65)}@example.com`,
  ];

  for (const email of notEmails) {
    expect(await tenant.signUp(email), email).toMatchObject(
      refusal(400, 'invalid_argument', { fields: { email: expect.any(String) } }),
    );
  }

  await server.running.runBackgroundWork();

  expect(server.smtp.messages).toEqual([]);
});

test('a password that breaks a rule is refused, and the rule is named', async ({ tenant }) => {
  const cases = [
    ['abc123x', 'too_short'],
    ['😀😀😀😀a1', 'too_short'],
    [`${'a'.repeat(256)}1`, 'too_long'],
    ['only-letters-here', 'needs_letter_and_digit'],
    ['8264019375', 'needs_letter_and_digit'],
    ['Password1', 'too_common'],
    ['qwerty123', 'too_common'],
    ['ｐａｓｓｗｏｒｄ１２３', 'too_common'],
  ];

  for (const [password, reason] of cases) {
    expect(await tenant.signUp('pat@example.com', { password }), password).toMatchObject(
      refusal(400, 'weak_password', { reason }),
    );
  }
});

test('a password is the same however a keyboard encodes it', async ({ tenant }) => {
  const { email } = await tenant.createMember({ password: 'caf\u00e9-пароль-42' });

  expect(await tenant.signIn(email, 'cafe\u0301-пароль-４２')).toMatchObject(COMPLETED);
});

test('every character of a password counts, to the last of 256 and with its spaces', async ({ tenant }) => {
  const password = ` ${'x7'.repeat(127)} `;
  const { email } = await tenant.createMember({ password });

  for (const near of [password.trim(), password.slice(0, -1), `${password}x`, password.toUpperCase()]) {
    expect(await tenant.signIn(email, near)).toMatchObject(refusal(401, 'invalid_credentials'));
  }

  expect(await tenant.signIn(email, password)).toMatchObject(COMPLETED);
});
