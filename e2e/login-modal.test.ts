import {
  button,
  currentMember,
  enterEmailedCode,
  expect,
  expectAccessible,
  field,
  fillAndSubmit,
  openModal,
  outcomeOfModal,
  PASSWORD,
  test,
  visit,
  visitSignedIn,
} from './testing/fixtures.js';

const signedInAs = (email) => ({ success: true, payload: [{ token: expect.any(String), member: { email } }] });

test('a member signs in by keyboard alone', async ({ page, site, member }) => {
  await openModal(await visit(page, site));
  await expect(field(page, 'Email')).toBeFocused();
  await page.keyboard.type(` ${member.email.toUpperCase()} `);
  await page.keyboard.press('Tab');
  await page.keyboard.type(PASSWORD);
  await page.keyboard.press('Enter');

  expect(await outcomeOfModal(page)).toMatchObject(signedInAs(member.email));
  await expect(page.locator('dialog')).toHaveCount(0);
});

test('a member resets a forgotten password', async ({ page, site, server, member, tenant }) => {
  await openModal(await visit(page, site), { email: member.email });
  await button(page, 'Forgot password?').click();
  await button(page, 'Send code').click();
  await enterEmailedCode(page, server, member.email);
  await fillAndSubmit(page, { 'New password': 'lunar-Harbor-77' });

  expect(await outcomeOfModal(page)).toMatchObject(signedInAs(member.email));
  expect((await tenant.signIn(member.email, 'lunar-Harbor-77')).status).toBe(200);
});

for (const place of ['the hosted page', "the tenant's own page"]) {
  test(`the set-up link makes the first admin on ${place}, and loading it spends nothing`, async ({
    page,
    site,
    server,
    tenant,
  }) => {
    await tenant.configure({ appUrl: place === 'the hosted page' ? null : site.url });

    const link = await tenant.setupLink();

    await page.goto(link);
    await expect(page.getByRole('dialog', { name: 'Set up Acme' })).toBeVisible();

    expect(page.url()).not.toContain('#');

    await page.goto('about:blank');
    await page.goto(link);
    await fillAndSubmit(page, { 'First name': 'Pat', Email: 'owner@example.com', Password: PASSWORD });
    await enterEmailedCode(page, server, 'owner@example.com');
    await expect(page.locator('dialog')).toHaveCount(0);

    expect((await currentMember(page)).member.role).toBe('ADMIN');

    await page.goto(link);
    await fillAndSubmit(page, { 'First name': 'Sam', Email: 'late@example.com', Password: PASSWORD });
    await expect(page.getByRole('alert')).toContainText('This set-up link was used already');
  });
}

const CODE_ENTRIES = {
  async 'pasted with spaces and a newline'(page, code) {
    await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await page.evaluate((text) => navigator.clipboard.writeText(text), ` ${code.slice(0, 3)} ${code.slice(3)} \n`);
    await page.keyboard.press('ControlOrMeta+V');
  },

  async 'composed in full-width digits'(page, code) {
    const devtools = await page.context().newCDPSession(page);
    const text = code.replace(/\d/g, (digit) => String.fromCodePoint(0xff10 + Number(digit)));

    await devtools.send('Input.imeSetComposition', { text, selectionStart: 6, selectionEnd: 6 });
    await devtools.send('Input.insertText', { text });
  },
};

for (const [manner, enter] of Object.entries(CODE_ENTRIES)) {
  test(`a code that starts with 0, ${manner}, is accepted`, async ({ page, site, server, member, tenant }) => {
    await openModal(await visit(page, site), { email: member.email });

    const [reply] = await Promise.all([page.waitForResponse('**/auth/login'), button(page, 'Email me a code').click()]);
    const challenge = { body: await reply.json() };
    let code;

    while (!code) {
      await Promise.all(Array.from({ length: 10 }, () => tenant.send(challenge)));
      code = (await server.emailsTo(member.email)).map(({ text }) => /^0\d{5}$/m.exec(text)?.[0]).find(Boolean);
    }

    await expect(field(page, 'Verification code')).toBeFocused();
    await enter(page, code);

    expect(await outcomeOfModal(page)).toMatchObject(signedInAs(member.email));
  });
}

test('what a password manager fills in without events is submitted as filled', async ({ page, site, member }) => {
  await openModal(await visit(page, site));
  await field(page, 'Email').fill('typed@example.com');

  for (const [label, value] of Object.entries({ Email: member.email, Password: PASSWORD })) {
    await field(page, label).evaluate((input, text) => (input.value = text), value);
  }

  // A redraw must not put the old text back.
  await button(page, 'Show password').click();
  await button(page, 'Sign in').click();

  expect(await outcomeOfModal(page)).toMatchObject(signedInAs(member.email));
});

test('signed in already, it resolves at once unless told to prompt', async ({ page, site, member, tenant }) => {
  const other = await tenant.createMember();

  await openModal(await visitSignedIn(page, site, member));

  expect(await outcomeOfModal(page)).toMatchObject(signedInAs(member.email));

  await openModal(page, { prompt: 'login' });
  await fillAndSubmit(page, { Email: other.email, Password: PASSWORD });

  expect(await outcomeOfModal(page)).toMatchObject(signedInAs(other.email));

  const device = await tenant.signedInDevice(member);

  await expect.poll(async () => (await device.request('GET', '/users/me/sessions')).body.length).toBe(1);
});

test('offline, the form keeps its text and works on the next try', async ({ page, site, member, context }) => {
  await openModal(await visit(page, site));
  await field(page, 'Email').waitFor();
  await context.setOffline(true);
  await fillAndSubmit(page, { Email: member.email, Password: PASSWORD });
  await expect(page.getByRole('alert')).toContainText('Cannot reach the server');
  await context.setOffline(false);
  await button(page, 'Try again').click();

  expect(await outcomeOfModal(page)).toMatchObject(signedInAs(member.email));
});

test('every screen passes axe and fits 320 px', async ({ page, site, server, member }) => {
  const check = (title) => expectAccessible(page, title);

  await page.setViewportSize({ width: 320, height: 640 });
  await openModal(await visit(page, site), { view: 'signup' });
  await button(page, 'Create account').click();
  await check('Create your account');
  await button(page, 'Sign in').click();
  await check('Sign in to Acme');
  await button(page, 'Forgot password?').click();
  await check('Reset your password');
  await fillAndSubmit(page, { Email: member.email });
  await check('Check your email');
  await enterEmailedCode(page, server, member.email);
  await check('Choose a new password');
});

test('the form follows a sign-in mode that changed while it was open', async ({ page, site, member, tenant }) => {
  await openModal(await visit(page, site));
  await field(page, 'Password').waitFor();
  await tenant.configure({ loginMode: 'OTP_EMAIL' });
  await fillAndSubmit(page, { Email: member.email, Password: PASSWORD });

  await expect(field(page, 'Password')).toHaveCount(0);
  await expect(field(page, 'Email')).toHaveValue(member.email);
});
