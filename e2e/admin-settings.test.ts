import { text } from 'node:stream/consumers';
import { startStandIn } from '../src/server/testing/stand-in.js';
import { confirm, openAdmin, openTab, test } from './testing/admin.js';
import {
  button,
  expect,
  expectAccessible,
  field,
  fillAndSubmit,
  rowOf,
  signIn as signInAs,
} from './testing/fixtures.js';

const TABS = ['Overview', 'Members', 'Roles', 'Settings', 'Web app', 'API keys', 'Webhooks', 'Audit log'];

const groupOf = (page, name) =>
  page.locator('ailita-setting-group', { has: page.getByRole('heading', { name, exact: true }) });

async function save(group) {
  await button(group, 'Save').click();
  await group.getByText('Saved.').waitFor();
}

test('every tab passes axe at 320 px in the dark', async ({ page, admin }) => {
  await page.setViewportSize({ width: 320, height: 640 });
  await page.emulateMedia({ colorScheme: 'dark', reducedMotion: 'reduce' });
  await openAdmin(page);
  await expect(page.getByRole('dialog', { name: 'Administration' })).toContainText(admin.email);

  for (const tab of TABS) {
    await openTab(page, tab);
    await expectAccessible(page, tab);
  }
});

test('a role gets its levels by keyboard alone', async ({ page, admin, key }) => {
  await openAdmin(page, { tab: 'roles' });
  await button(page, 'New resource').click();
  await fillAndSubmit(page, { Key: 'billing' });
  await button(page, 'New role').click();
  await fillAndSubmit(page, { Name: 'Finance', Priority: '1' });
  await expect(field(page, 'Priority')).toHaveAttribute('aria-invalid', 'true');
  await fillAndSubmit(page, { Priority: '50' });
  await page.getByText('What Finance may do').waitFor();
  await button(page, 'Create ailita.audit: Not set').focus();

  for (const press of [
    'Control+End',
    '2',
    'ArrowLeft',
    '0',
    'ArrowLeft',
    'Space',
    'Control+0',
    'ArrowUp',
    '1',
    'Delete',
    'Tab',
    'Tab',
    'Enter',
  ]) {
    await page.keyboard.press(press);
  }

  await page.getByText('The permissions are saved.').waitFor();

  const { id } = (await key('GET', '/roles')).body.find(({ name }) => name === 'Finance');

  expect((await key('GET', `/roles/${id}/permissions`)).body).toEqual({ billing: { read: 1, update: 0, delete: 2 } });
  expect((await key('GET', '/audit-logs?tag=ailita:permissions-changed')).body.items[0].actor.id).toBe(admin.id);

  await button(rowOf(page, 'Finance'), 'Delete').click();
  await button(page, 'Delete role').click();
  await page.getByText('What ADMIN may do').waitFor();
});

test('an unsaved level goes with its resource, and the rest is saved', async ({ page, admin, key }) => {
  await key('POST', '/resources', { key: 'archive' });
  await key('POST', '/resources', { key: 'billing' });

  const { id } = (await key('POST', '/roles', { name: 'Finance', priority: 50 })).body;

  await openAdmin(page, { tab: 'roles' });
  await button(rowOf(page, 'Finance'), 'Permissions').click();
  await page.getByText('What Finance may do').waitFor();
  await button(page, 'Read archive: Not set').click();
  await button(page, 'Read billing: Not set').click();
  await button(rowOf(page, 'archive'), 'Delete').click();
  await button(page, 'Delete resource').click();
  await expect(button(page, 'Read archive: Allow')).toBeHidden();
  await button(page, 'Save permissions').click();
  await page.getByText('The permissions are saved.').waitFor();

  expect((await key('GET', `/roles/${id}/permissions`)).body).toEqual({ billing: { read: 1 } });
  expect((await key('GET', '/audit-logs?tag=ailita:permissions-changed')).body.items).toMatchObject([
    { actor: { id: admin.id } },
  ]);
});

test('the brand is previewed and applied on saving, and every setting has a control', async ({
  page,
  site,
  admin,
  key,
}) => {
  const [brand, own, signIn, factors] = ['Brand', 'Your site', 'Signing in', 'Second factors'].map((name) =>
    groupOf(page, name),
  );
  const avatar = page.locator('.avatar');

  await openAdmin(page, { tab: 'settings' });
  await field(brand, 'Primary colour').fill('#006644');
  await expect(brand.locator('.sample-button').first()).toHaveCSS('background-color', 'rgb(0, 102, 68)');
  await expect(avatar).not.toHaveCSS('background-color', 'rgb(0, 102, 68)');
  await save(brand);
  await expect(avatar).toHaveCSS('background-color', 'rgb(0, 102, 68)');

  await field(own, 'Allowed origins').fill('https://example.com');
  await button(own, 'Save').click();
  await own.getByText('which this page needs').waitFor();
  await field(own, 'Allowed origins').fill(`${site.url}\nhttps://example.com/path`);
  await button(own, 'Save').click();
  await own.getByText('This must be an origin with no path').waitFor();

  await field(signIn, 'USER').selectOption('REQUIRED');
  await save(signIn);
  await field(factors, 'Digits').selectOption('8');
  await field(factors, 'Offer “Email code”').uncheck();
  await save(factors);

  const { body } = await key('GET', '/merchants/me');
  const fixed = ['id', 'mid', 'app', 'subdomain', 'publicApiKey', 'adminUserId', 'createdAt'];
  const names = await page
    .locator('ailita-setting-group [name]')
    .evaluateAll((all) => all.map(({ name }) => name.split('.')[0]));

  expect(body).toMatchObject({
    adminUserId: admin.id,
    roleMfaPolicies: { USER: 'REQUIRED' },
    factors: { totp: { digits: 8 }, email: { enabled: false } },
  });
  expect(new Set([...fixed, ...names])).toEqual(new Set(Object.keys(body)));

  await confirm(page.locator('ailita-signing-keys'), 'Rotate', 'Rotate key');
  await expect(page.locator('ailita-signing-keys .badge')).toHaveText(['In use', 'Retired']);
});

test('a key is shown once and works until it is revoked', async ({ page, server, admin }) => {
  await openAdmin(page, { tab: 'keys' });
  await button(page, 'New key').click();
  await field(page, 'Scope').selectOption('read');
  await fillAndSubmit(page, { 'What is it for?': 'Reports' });

  const secret = await page.locator('code').textContent();
  const read = () => server.request('GET', `/users/${admin.id}`, { headers: { 'X-Api-Key': secret } });

  await button(page, 'Done').click();
  await expect(page.getByText(secret)).toHaveCount(0);
  expect((await read()).status).toBe(200);

  await confirm(page, 'Revoke');
  await page.getByText('There are no keys.').waitFor();
  expect((await read()).status).toBe(401);
});

test('a key whose end is half typed is not made to last for ever', async ({ page, admin }) => {
  await openAdmin(page, { tab: 'keys' });
  await button(page, 'New key').click();
  await field(page, 'What is it for?').fill(`For ${admin.email}`);
  await field(page, 'Until').pressSequentially('01012099');
  await button(page, 'Create key').click();
  await page.getByText('Complete this date and time').waitFor();
  await fillAndSubmit(page, { Until: '2099-01-01T12:00' });
  await expect(rowOf(page, `For ${admin.email}`)).toContainText('Ends in');
});

test('a secret left on a page is not shown to whoever signs in next', async ({ page, admin, member }) => {
  await page.evaluate(() =>
    document.querySelector('main').insertAdjacentHTML('beforeend', '<ailita-api-keys></ailita-api-keys>'),
  );
  await button(page, 'New key').click();
  await fillAndSubmit(page, { 'What is it for?': admin.email });
  await page.locator('code').waitFor();

  await page.evaluate(() => ailita.token.signOut());
  await signInAs(page, member);
  await page.getByText('Keys for your back ends').waitFor();
  await expect(page.locator('code')).toHaveCount(0);
  await expect(page.getByText('Copy the key now')).toHaveCount(0);
});

test('a webhook that is gone is shown as disabled, is enabled, and what failed is sent again', async ({
  page,
  server,
  admin,
}) => {
  const cleanUps = [];
  const receiver = await startStandIn(
    (cleanUp) => cleanUps.push(cleanUp),
    () => ({ status: 410 }),
  );

  await server.restart({ AILITA_WEBHOOK_ALLOW_PRIVATE: 'true' });
  await openAdmin(page, { tab: 'webhooks' });
  await button(page, 'New webhook').click();
  await fillAndSubmit(page, { URL: receiver.url });
  await expect(page.locator('code')).toContainText('whsec_');
  await button(page, 'History').click();
  await button(page, 'Send a test').click();
  await page.getByText('Try 1: The receiver answered 410.').waitFor();
  await page.getByText('Disabled', { exact: true }).waitFor();
  await expect(button(page, 'Resend')).toHaveCount(0);

  receiver.answer = () => ({});
  await button(page, 'Enable').click();
  await button(page, 'Resend').click();
  await page.getByText('Delivered').waitFor();

  expect(receiver.requests.map(({ body }) => JSON.parse(body).data.actor.id)).toEqual([admin.id, admin.id]);
  cleanUps.forEach((cleanUp) => cleanUp());
});

test('the audit log, written into the page, filters, opens an entry in place and exports', async ({ page, admin }) => {
  await page.evaluate(async () => {
    await ailita.trackUserAction({ tag: 'invoice:paid', metadata: { note: '<b>42</b>' } });
    document.querySelector('main').insertAdjacentHTML('beforeend', '<ailita-audit-log></ailita-audit-log>');
  });

  await field(page, 'Tag, such as ailita:sign-in').fill('paid');
  await page.getByText('Not applied yet').waitFor();
  await field(page, 'Written by').selectOption('browser');
  await expect(page.locator('summary')).toHaveCount(1);
  await page.locator('summary', { hasText: admin.email }).click();
  await expect(page.locator('details pre')).toContainText('<b>42</b>');

  const [file] = await Promise.all([page.waitForEvent('download'), button(page, 'Export CSV').click()]);
  const lines = (await text(await file.createReadStream())).trim().split('\r\n');

  expect(lines).toEqual([expect.stringContaining('timestamp'), expect.stringContaining(admin.id)]);
});
