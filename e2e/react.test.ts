import { execFileSync } from 'node:child_process';
import { basename } from 'node:path';
import { createServer } from 'vite';
import { freePort } from '../src/server/testing/free-port.js';
import { withBilling } from '../src/server/testing/test-access.js';
import { authenticatorApp } from '../src/server/testing/test-factors.js';
import {
  button,
  enterEmailedCode,
  expect,
  field,
  fillAndSubmit,
  MINUTE,
  PASSWORD,
  revokeAllSessions,
  signIn,
  typeCode,
  visit,
  visitSignedIn,
  watchRequests,
} from './testing/fixtures.js';
import { offerToInstall } from './testing/pwa.js';
import { heard, test } from './testing/react-fixtures.js';
import { serveApp } from './testing/react-site.js';

for (const version of [18, 19]) {
  test(`React ${version} hydrates, signs in, restores the session and hears once of its end`, async ({
    page,
    site,
    server,
    member,
    bundled,
  }) => {
    const app = await bundled(version);
    const { open, hydrate } = serveApp({ page, site, server }, app, 'guarded');
    const fetched = [];

    page.on('request', (request) => fetched.push(basename(request.url())));
    await open();

    const sourcesFetched = () =>
      Object.entries(app.metafile.outputs)
        .flatMap(([file, { inputs }]) => (fetched.includes(basename(file)) ? Object.keys(inputs) : []))
        .join('\n');

    expect(app.version).toMatch(new RegExp(`^${version}\\.`));
    expect(sourcesFetched()).toContain('dist/react/provider.js');
    expect(sourcesFetched()).not.toMatch(/lit-html|-element\/|elements\/(login|console|admin)\//);
    await expect(page.locator('#app')).toHaveText('RestoringRenderWait');
    await hydrate();

    // Rendering again must not undo where the person went in the form.
    await button(page, 'Forgot password?').click();
    await button(page, 'Render').click();
    await expect(page.locator('.form').getByRole('heading')).toHaveText('Reset your password');
    await button(page, 'Sign in').click();

    await fillAndSubmit(page, { Email: member.email, Password: 'not the password 1' });
    await expect.poll(() => heard(page, 'refused')).toMatchObject([{ code: 'invalid_credentials' }]);
    await fillAndSubmit(page, { Password: PASSWORD });
    await expect(page.getByText('Roles: USER')).toBeVisible();
    await expect(page.getByText('Not for you')).toBeVisible();
    await expect(page.getByText('For admins')).toHaveCount(0);

    expect(await heard(page, 'login')).toEqual([member.id]);
    expect(await heard(page, 'guard')).toEqual([member.id]);
    expect(sourcesFetched()).toContain('elements/login/');
    expect(sourcesFetched()).not.toMatch(/elements\/(console|admin)\//);

    await open();
    await hydrate();
    await expect(page.getByText('Roles: USER')).toBeVisible();
    expect(await page.evaluate(() => window.firstAnswer)).toBe(true);

    await page.addScriptTag({ url: `${site.tenant.issuer}/ailita.js` });
    await revokeAllSessions(server);
    await page.evaluate(() => Promise.all([ailita.session.list(), ailita.member.get()]));
    await expect(field(page, 'Email')).toBeVisible();
    expect(await heard(page, 'expired')).toEqual(['Nobody']);

    await signIn(page, member);
    await expect(page.locator('#who')).toHaveText('Pat');
    await page.evaluate(() => ailita.token.signOut());
    await expect(field(page, 'Email')).toBeVisible();
    expect(await heard(page, 'expired')).toHaveLength(1);
    expect(await heard(page, 'login')).toEqual([]);
  });

  test(`React ${version} has every component, on elements that a script tag defined first`, async ({
    page,
    site,
    server,
    tenant,
    bundled,
    complaints,
  }) => {
    const admin = await tenant.createMember({ role: 'ADMIN' });
    const billing = await withBilling(tenant);
    const { open, hydrate } = serveApp({ page, site, server }, await bundled(version), 'everything');
    const part = (name) => page.getByTestId(name);

    await billing.setLevels(billing.adminRole, { read: 1 });
    await visitSignedIn(page, site, admin);

    site.head = site.scriptTag;
    await open();
    await expect(page.locator('ailita-verify[data-state=verified]')).toHaveCount(1);
    await hydrate();
    await expect(page.getByText('Billing is verified')).toBeVisible();
    await expect(page.getByRole('button', { name: 'Account menu for Pat Doe' })).toBeVisible();

    const texts = {
      SignupForm: 'First name',
      ForgotPasswordForm: 'Reset your password',
      AdminSetup: 'admin',
      ProfileForm: 'Your details',
      PasswordForm: 'Password',
      EmailChangeForm: admin.email,
      SessionsList: 'This device',
      TOTPSetup: 'Authenticator app',
      Passkeys: 'Passkey',
      UsersTable: admin.email,
      UserDetail: admin.email,
      UserActions: 'Suspend',
      MerchantSettings: 'Logo',
      RolesManager: 'USER',
      AuditLog: admin.email,
    };

    for (const [name, text] of Object.entries(texts)) {
      await expect.soft(part(name), name).toContainText(text, { ignoreCase: true });
    }

    await offerToInstall(page);
    await expect(button(page.locator('ailita-install'), 'Install app')).toBeVisible();
    await button(page.locator('ailita-install'), 'Not now').click();
    expect(await heard(page, 'not now')).toHaveLength(1);

    await field(part('ProfileForm'), 'First name').fill('Sam');
    await page.keyboard.press('Enter');
    await expect(page.locator('#who')).toHaveText('Sam');
    await expect.poll(() => heard(page, 'ProfileForm')).toMatchObject([{ firstName: 'Sam' }]);

    await button(page, 'Inline is idle').click();
    await expect(page.getByText('Prove it')).toBeVisible();
    await button(part('inline'), 'Back').click();
    await button(page, 'Inline is idle').click();
    await field(part('inline'), 'Password').fill(PASSWORD);
    await page.keyboard.press('Enter');
    await expect(button(page, 'Inline is verified')).toBeVisible();

    expect(await heard(page, 'cancel')).toHaveLength(1);
    expect(await heard(page, 'inline')).toEqual([{ sid: expect.any(String) }]);
    expect(await heard(page, 'gate')).toEqual([{ sid: expect.any(String) }]);
    expect(await heard(page, 'error')).toEqual([]);

    await page.evaluate(() => window.init({ slug: 'other', baseUrl: '/api/v1' }));
    expect(complaints.splice(0)).toEqual([expect.stringContaining('already runs the tenant "acme"')]);
  });
}

test('the hooks give plain values, throw, keep the error, and meet step-ups', async ({
  page,
  site,
  server,
  tenant,
  member,
  bundled,
}) => {
  const admin = await tenant.memberWithTotp({ role: 'ADMIN' });
  const { open, hydrate } = serveApp({ page, site, server }, await bundled(19), 'hooks');
  const state = (hook) => expect.poll(() => page.evaluate((name) => window.hooks?.[name], hook));

  const call = (path, ...args) =>
    page.evaluate(
      ([[hook, method], given]) => window.hooks[hook][method](...given).catch(({ name, code }) => `${name} ${code}`),
      [path.split('.'), args],
    );

  await open();
  await hydrate();
  await state('sessions').toMatchObject({ sessions: [], isLoading: false, error: null });

  expect(await call('auth.login', admin.email, 'not the password 1')).toBe('AilitaError invalid_credentials');
  await state('auth').toMatchObject({ isAuthenticated: false, isLoading: false, error: expect.any(String) });

  await page.evaluate((step) => window.hooks.setStep(step), await call('auth.login', admin.email, PASSWORD));
  await typeCode(page, admin.nextCode());
  await state('auth').toMatchObject({ user: { id: admin.id }, isAuthenticated: true, error: null });
  await state('roles').toMatchObject({ roles: [{ name: 'ADMIN' }, { name: 'USER' }], isLoading: false });
  await state('sessions').toMatchObject({ sessions: [{}, {}] });
  expect(await heard(page, 'challenge')).toEqual([admin.id]);

  await call('sessions.revokeAll');
  await state('sessions').toMatchObject({ sessions: [{ current: true }] });
  expect(await call('user.updateProfile', { firstName: 'Sam' })).toMatchObject({ firstName: 'Sam' });
  expect(await call('user.refreshProfile')).toMatchObject({ name: 'Sam Doe' });

  // The sign-in no longer counts as a fresh verification.
  server.clock.advance(6 * MINUTE);

  const refused = call('merchant.update', { name: 'Never' });

  await expect(field(page, 'Verification code')).toBeFocused();
  await page.keyboard.press('Escape');
  expect(await refused).toBe('AilitaError cancelled');
  await state('merchant').toMatchObject({ merchant: { app: 'acme' }, error: 'The modal was closed.' });

  const adding = Promise.all(
    ['Editor', 'Viewer'].map((name, index) => call('roles.add', { name, priority: 10 + index })),
  );

  await typeCode(page, admin.nextCode());

  const [editor, viewer] = await adding;

  expect(await call('roles.assign', member.id, editor.id)).toMatchObject({ id: member.id, role: 'Editor' });
  expect(await call('roles.revoke', member.id, editor.id)).toBeUndefined();
  expect(await call('roles.assign', { userId: member.id, roleId: viewer.id })).toMatchObject({ role: 'Viewer' });
  expect(await call('roles.remove', '')).toBe('AilitaError invalid_argument');
  await call('roles.remove', editor.id);
  await state('roles').toMatchObject({ roles: [{}, { name: 'Viewer' }, {}], error: null });

  const key = await call('merchant.addApiKey', 'Shop');
  const useKey = () => server.request('GET', `/users/${member.id}/factors`, { headers: { 'X-Api-Key': key.apiKey } });

  expect((await useKey()).status).toBe(200);
  await call('merchant.removeApiKey', key.keyId);
  expect((await useKey()).status).toBe(401);
  await call('merchant.update', { name: 'Renamed' });
  await state('merchant').toMatchObject({ merchant: { name: 'Renamed' }, error: null });

  // Nothing of the admin's stays for whoever comes next, and StrictMode does not make a hook ask twice.
  await call('auth.logout');
  await state('merchant').toMatchObject({ merchant: null, isLoading: false });

  const newcomer = await tenant.createMember();

  await call('auth.login', newcomer.email, PASSWORD);
  await state('roles').toMatchObject({ roles: [], isLoading: false, error: expect.any(String) });

  const requests = watchRequests(server);

  await open();
  await hydrate();
  await state('roles').toMatchObject({ roles: [], isLoading: false, error: expect.any(String) });
  expect(requests('/roles')).toEqual(['GET /roles 403']);

  // A first factor needs the inbox proven.
  const enrolling = call('user.initTotp');

  await enterEmailedCode(page, server, newcomer.email);

  const app = authenticatorApp((await enrolling).qrUri, server.clock);
  const passwords = { currentPassword: PASSWORD, newPassword: 'another long phrase 42' };

  expect(await call('user.verifyTotp', app.nextCode())).toMatchObject({ status: 'COMPLETED' });
  await state('user').toMatchObject({ user: { totpEnabled: true } });
  expect(await call('user.removeTotp', app.nextCode())).toBeUndefined();
  expect(await call('user.updatePassword', passwords)).toMatchObject({ id: newcomer.id, totpEnabled: false });
  expect(await call('user.startEmailChange', 'new@example.com')).toMatchObject({ status: 'CHALLENGE' });
});

test('the package exports every member of the global, and importing it on a server does nothing', async ({
  page,
  site,
}) => {
  const script = `
    const before = Reflect.ownKeys(globalThis);
    const [sdk] = await Promise.all([import('ailita'), import('ailita/react')]);

    await sdk.init({ slug: 'acme', baseUrl: 'http://localhost/api/v1' });

    const added = Reflect.ownKeys(globalThis).filter((key) => !before.includes(key)).map(String);

    console.log(JSON.stringify({ added, isInitialized: sdk.isInitialized(), shape: (${shapeOf})(sdk) }));`;

  const { shape, ...effects } = JSON.parse(
    execFileSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8', timeout: 30_000 }),
  );

  const { fetch, ...global } = await (await visit(page, site)).evaluate(`(${shapeOf})(ailita)`);

  expect(effects).toEqual({ added: [], isInitialized: false });
  expect(shape).toEqual({
    ...global,
    ...global.token,
    authorizedFetch: fetch,
    getMember: 'function',
    init: 'function',
    GetCurrentMemberFailureReason: expect.objectContaining({ NotFound: 'string' }),
  });
});

function shapeOf(value) {
  return typeof value === 'object'
    ? Object.fromEntries(Object.entries(value).map(([name, part]) => [name, shapeOf(part)]))
    : typeof value;
}

test('the example signs a visitor up, verifies them in place, and signs them out', async ({ page, server }, info) => {
  const port = await freePort();
  const url = `http://localhost:${port}`;

  await server.createTenant({ slug: 'demo', origins: [url] });

  const vite = await createServer({
    root: 'demo/react',
    cacheDir: info.outputPath('vite'),
    logLevel: 'error',
    define: { 'import.meta.env.VITE_AILITA_URL': JSON.stringify(server.url) },
    server: { port, host: '127.0.0.1', strictPort: true, watch: null },
  });

  try {
    await vite.listen();
    await page.goto(url);
    await button(page, 'Sign up').click();
    await fillAndSubmit(page, {
      'First name': 'Pat',
      'Last name': 'Doe',
      Email: 'pat@example.com',
      Password: PASSWORD,
    });
    await enterEmailedCode(page, server, 'pat@example.com');
    await expect(page.getByRole('heading', { name: 'Hello, Pat' })).toBeVisible();
    await expect(page.getByRole('listitem')).toContainText('This device');

    await button(page, 'Show my balance').click();
    await fillAndSubmit(page, { Password: PASSWORD });
    await expect(page.getByText('Pretend balance')).toBeVisible();

    await page.getByRole('button', { name: 'Account menu' }).click();
    await page.getByRole('menuitem', { name: 'Sign out' }).click();
    await expect(page.getByRole('heading', { name: 'Sign-in for React' })).toBeVisible();
  } finally {
    await vite.close();
  }
});
