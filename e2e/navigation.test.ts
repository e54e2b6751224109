import {
  button,
  currentMember,
  enterEmailedCode,
  expect,
  field,
  fillAndSubmit,
  MINUTE,
  openConsole,
  openModal,
  outcomeOfModal,
  PASSWORD,
  reload,
  rowOf,
  test,
  typeCode,
  visit,
  visitSignedIn,
  watchRequests,
} from './testing/fixtures.js';

const storedText = (page) => page.evaluate(() => JSON.stringify([sessionStorage, localStorage]));
const heading = (page, name) => page.getByRole('heading', { name });

async function invite({ server, tenant, site }, path = '/') {
  await tenant.configure({ appUrl: `${site.url}${path}` });
  await (
    await tenant.backEnd()
  )('POST', '/invitations', { emails: ['pat@example.com'] });

  return /http\S+#ailita-invite=[\w-]+/.exec((await server.emailsTo('pat@example.com'))[0].text)[0];
}

async function accept(page) {
  await expect(heading(page, 'Join Acme')).toBeVisible();
  await fillAndSubmit(page, { 'First name': 'Pat', Password: PASSWORD });
}

/** Serves the host's page at another path, with a script that runs before ailita's and one that runs after it. */
function addPage(site, path, { before = '', after = '' }) {
  site.app.get(path, (_request, response) =>
    response.send(
      `${site.html.replace('<title>', `<script>${before}</script><title>`)}<script type="module">${after}</script>`,
    ),
  );
}

test('after a reload, the next modal has the code screen of a sign-up, and no password was stored', async ({
  page,
  site,
  server,
}) => {
  await server.restart({ AILITA_RATE_LIMIT: 'on' });
  await openModal(await visit(page, site), { view: 'signup' });
  await fillAndSubmit(page, { 'First name': 'Pat', Email: 'pat@example.com', Password: PASSWORD });
  await field(page, 'Verification code').waitFor();

  expect(await storedText(page)).not.toContain(PASSWORD);

  await reload(page);
  await expect(page.locator('dialog')).toHaveCount(0);
  await openModal(page);
  await expect(page.getByText('pat@example.com')).toBeVisible();
  await expect(page.getByRole('button', { name: /^Resend in/ })).toBeDisabled();
  await enterEmailedCode(page, server, 'pat@example.com');

  expect((await outcomeOfModal(page)).success).toBe(true);
  expect([(await server.emailsTo('pat@example.com')).length, await storedText(page)]).toEqual([1, '[{},{}]']);

  await reload(page);

  expect((await currentMember(page)).success).toBe(true);
});

test('an element comes back at each step of a reset, and its form goes by itself for the password manager', async ({
  page,
  site,
  server,
  member,
}) => {
  addPage(site, '/reset', { after: "document.body.append(document.createElement('ailita-forgot-password'))" });

  await page.goto(`${site.url}/reset`);
  await fillAndSubmit(page, { Email: member.email });
  await field(page, 'Verification code').waitFor();
  await reload(page);
  await field(page, 'Verification code').fill(await server.codeFor(member.email));
  await field(page, 'New password').waitFor();
  await reload(page);

  const form = await field(page, 'New password').evaluateHandle((input) => input.form);

  await fillAndSubmit(page, { 'New password': 'another-Tide-77' });
  await expect(heading(page, 'You are signed in')).toBeVisible();
  await expect.poll(() => form.evaluate(({ parentNode }) => parentNode)).toBeNull();
});

test('a second step comes back, unless the person closed it or it has lapsed', async ({ page, site, tenant }) => {
  const member = await tenant.memberWithTotp();

  async function reachSecondStep() {
    await fillAndSubmit(page, { Email: member.email, Password: PASSWORD });
    await field(page, 'Verification code').waitFor();
  }

  await page.clock.install();
  await openModal(await visit(page, site));
  await reachSecondStep();
  await page.keyboard.press('Escape');
  await outcomeOfModal(page);
  await openModal(page);
  await reachSecondStep();
  await reload(page);
  await page.clock.fastForward(11 * MINUTE);
  await openModal(page);
  await reachSecondStep();
  await reload(page);
  await openModal(page);
  await typeCode(page, member.nextCode());

  expect((await outcomeOfModal(page)).success).toBe(true);
});

test('a code that was sent as a second step is not sent again after a reload', async ({
  page,
  site,
  server,
  tenant,
}) => {
  await tenant.configure({ factors: { sms: { enabled: true } } });

  const device = await tenant.provenDevice();
  const { member } = device;

  await device.request('POST', '/users/me/factors/sms/init', { phone: '+447400123456' });
  await device.request('POST', '/users/me/factors/sms/verify', { code: await server.textedCode() });
  await server.restart({ AILITA_RATE_LIMIT: 'on' });

  await openModal(await visit(page, site));
  await fillAndSubmit(page, { Email: member.email, Password: PASSWORD });
  await page.getByRole('button', { name: /^Resend in/ }).waitFor();

  const requests = watchRequests(server);

  await reload(page);
  await openModal(page);
  await typeCode(page, await server.textedCode());

  expect((await outcomeOfModal(page)).success).toBe(true);
  expect(requests('/challenges')).toEqual(['POST /challenges/:id/verify 200']);
});

test('an authenticator app that is being set up keeps its key across a reload', async ({
  page,
  site,
  tenant,
  member,
}) => {
  const keyShown = () => page.waitForResponse('**/send').then(async (reply) => (await reply.json()).options.secret);

  await tenant.configure({ mfaPolicy: 'REQUIRED' });
  await openModal(await visit(page, site));
  await field(page, 'Email').fill(member.email);
  await button(page, 'Email me a code').click();
  await enterEmailedCode(page, site.tenant.server, member.email);

  const [before] = await Promise.all([keyShown(), page.getByRole('button', { name: /^Authenticator app/ }).click()]);

  await reload(page);

  const [after] = await Promise.all([keyShown(), openModal(page)]);

  expect([after, before.length]).toEqual([before, 32]);
});

test('a change of email comes back to its code', async ({ page, site, server, member }) => {
  await openConsole(await visitSignedIn(page, site, member), 'profile');
  await button(page, 'Change').click();
  await fillAndSubmit(page, { 'New email address': 'new@example.com' });
  await field(page, 'Verification code').waitFor();
  await reload(page);
  await openConsole(page, 'profile');
  await field(page, 'Verification code').fill(await server.codeFor('new@example.com'));

  await expect(page.getByText('You now sign in as new@example.com.')).toBeVisible();
});

test('an invitation outlives a redirect and a reload, and resolves the call of the page under it', async ({
  page,
  site,
  server,
  tenant,
}) => {
  addPage(site, '/app', { after: "location.replace('/sign-in')" });
  addPage(site, '/sign-in', { after: 'window.opened = ailita.openLoginModal()' });

  await page.goto(await invite({ server, tenant, site }, '/app'), { waitUntil: 'commit' });
  await page.waitForURL('**/sign-in');
  await heading(page, 'Join Acme').waitFor();
  await reload(page);
  await heading(page, 'Join Acme').waitFor();
  await expect(page.locator('dialog')).toHaveCount(1);
  await accept(page);

  expect(await outcomeOfModal(page)).toMatchObject({ success: true, payload: [{ member: { firstName: 'Pat' } }] });
  expect(await storedText(page)).toBe('[{},{}]');
  await expect(page.locator('dialog')).toHaveCount(0);
});

const ROUTERS = {
  'drops the fragment': "history.replaceState(null, '', '/home')",
  'makes a path of the fragment': "history.replaceState(null, '', '#/' + location.hash.slice(1))",
};

for (const [habit, before] of Object.entries(ROUTERS)) {
  test(`a link opens although a router ${habit} first, and is gone once dismissed`, async ({
    page,
    site,
    server,
    tenant,
  }) => {
    addPage(site, '/app', { before });

    await page.goto(await invite({ server, tenant, site }, '/app'));
    await heading(page, 'Join Acme').waitFor();

    expect(page.url()).not.toContain('ailita-invite');

    await page.evaluate(() => document.body.replaceWith(document.createElement('body')));
    await heading(page, 'Join Acme').waitFor();
    await page.keyboard.press('Escape');
    await expect.poll(() => storedText(page)).toBe('[{},{}]');
    await visit(page, site);
    await expect(page.locator('dialog')).toHaveCount(0);
  });
}

test('a modal stays while a router changes the URL, closes on Back, and then still has its flow', async ({
  page,
  site,
  server,
  member,
}) => {
  await visit(page, site);
  await page.evaluate(() => history.pushState(null, '', '/account'));
  await openModal(page);
  await field(page, 'Email').fill(member.email);
  await button(page, 'Email me a code').click();
  await field(page, 'Verification code').waitFor();
  await page.evaluate(() => history.replaceState(null, '', '/account?step=2'));
  await expect(field(page, 'Verification code')).toBeVisible();
  await page.goBack();

  expect((await outcomeOfModal(page)).error).toBe('cancelled');
  await expect(page.locator('dialog')).toHaveCount(0);

  await openModal(page);
  await enterEmailedCode(page, server, member.email);

  expect((await outcomeOfModal(page)).success).toBe(true);
});

test('an invitation stays while a hash router leads on to its sign-in page', async ({ page, site, server, tenant }) => {
  await page.goto(await invite({ server, tenant, site }));
  await heading(page, 'Join Acme').waitFor();

  await page.evaluate(() => {
    location.replace('#/home');
    location.hash = '/sign-in';
    window.opened = ailita.openLoginModal();
  });

  await accept(page);

  expect((await outcomeOfModal(page)).success).toBe(true);
});

test('a newer link opens over one that is open, and accepting it closes both', async ({
  page,
  site,
  server,
  tenant,
}) => {
  const link = await invite({ server, tenant, site });

  await page.goto(`${site.url}/#ailita-invite=${'x'.repeat(43)}`);
  await heading(page, 'We could not continue').waitFor();
  await page.goto(link);
  await accept(page);

  await expect(page.locator('dialog')).toHaveCount(0);
  expect((await currentMember(page)).member.email).toBe('pat@example.com');
});

test('an element leaves a resumed flow once the modal has finished it', async ({ page, site, server, member }) => {
  addPage(site, '/app', { after: "document.body.append(document.createElement('ailita-login'))" });

  await page.goto(`${site.url}/app`);
  await field(page, 'Email').fill(member.email);
  await button(page, 'Email me a code').click();
  await field(page, 'Verification code').waitFor();
  await reload(page);
  await field(page, 'Verification code').waitFor();
  await openModal(page);
  await field(page.locator('dialog'), 'Verification code').fill(await server.codeFor(member.email));

  expect((await outcomeOfModal(page)).success).toBe(true);
  await expect(field(page, 'Verification code')).toHaveCount(0);
});

test('Back cancels a modal that is still waiting for its code', async ({ page, site }) => {
  await visit(page, site);
  await page.evaluate(() => history.pushState(null, '', '/account'));
  await page.route('**/chunks/*', () => {});
  await openModal(page);
  await heading(page, 'Loading…').waitFor();
  await page.goBack();

  expect((await outcomeOfModal(page)).error).toBe('cancelled');
});

test('the console comes back to an authenticator app with its key, and starting anew gives another', async ({
  page,
  site,
  server,
  member,
}) => {
  const keyShown = () =>
    page
      .waitForResponse((reply) => reply.url().endsWith('/init') && reply.status() === 200)
      .then(async (reply) => (await reply.json()).secret);

  const add = () => button(rowOf(page, 'Authenticator app'), 'Add').click();

  await openConsole(await visitSignedIn(page, site, member), 'security');
  await add();

  const [first] = await Promise.all([keyShown(), enterEmailedCode(page, server, member.email)]);

  await reload(page);

  const [resumed] = await Promise.all([keyShown(), openConsole(page, 'security')]);

  await button(page, 'Cancel').click();

  const [another] = await Promise.all([keyShown(), add()]);

  expect([resumed, new Set([first, another]).size]).toEqual([first, 2]);
});
