import { readFileSync } from 'node:fs';
import {
  button,
  currentMember,
  enterEmailedCode,
  eventsOf,
  expect,
  expectAccessible,
  field,
  fillAndSubmit,
  HOUR,
  openConsole,
  outcomeOfModal,
  PASSWORD,
  rowOf,
  signInWithTotp,
  test,
  typeCode,
  visit,
  visitSignedIn,
} from './testing/fixtures.js';

const FIREFOX = 'Mozilla/5.0 (Windows NT 10.0; Win64; x64; rv:130.0) Gecko/20100101 Firefox/130.0';

const tab = (page, name) => page.getByRole('tab', { name });

test('it signs the member in first, moves by arrow keys, and resolves on closing', async ({ page, site, member }) => {
  await visit(page, site);
  await page.evaluate(() => void (window.opened = ailita.openAuthConsoleModal()));
  await fillAndSubmit(page, { Email: member.email, Password: PASSWORD });
  await expect(page.getByRole('dialog', { name: 'Your account' })).toBeVisible();
  await expect(tab(page, 'Profile')).toBeFocused();
  await page.keyboard.press('ArrowUp');
  await expect(page.getByRole('tabpanel', { name: 'Account' })).toBeVisible();
  await page.keyboard.press('Escape');

  expect(await outcomeOfModal(page)).toEqual({ success: true, payload: null });
});

test('Save waits for a change, which then shows everywhere at once', async ({ page, site, member, context }) => {
  await openConsole(await visitSignedIn(page, site, member));

  const other = await visit(await context.newPage(), site);

  await openConsole(other);
  await expect(button(page, 'Save')).toBeDisabled();
  await field(page, 'First name').fill('Sam');
  await expect(button(page, 'Save')).toBeEnabled();
  await field(page, 'First name').fill('Pat');
  await expect(button(page, 'Save')).toBeDisabled();
  await fillAndSubmit(page, { 'First name': '<i>Sam</i>', Phone: '+1 555 010 0199' });
  await page.getByText('Your profile is saved.').waitFor();
  await expect(button(page, 'Save')).toBeDisabled();

  for (const each of [page, other]) {
    await expect(each.getByText('<i>Sam</i> Doe')).toBeVisible();
    await expect(field(each, 'Phone')).toHaveValue('+1 555 010 0199');

    expect((await eventsOf(each, 'AUTH_STATE_CHANGED')).at(-1).member.firstName).toBe('<i>Sam</i>');
  }
});

test('an hour-old session is asked for the password in place, and the change of email address carries on', async ({
  page,
  site,
  server,
  member,
}) => {
  await visitSignedIn(page, site, member);
  server.clock.advance(HOUR);
  await openConsole(page);
  await button(page, 'Change').click();
  await fillAndSubmit(page, { 'New email address': 'new@example.com' });
  await button(page.locator('ailita-challenge'), 'Cancel').click();
  await expect(field(page, 'New email address')).toHaveValue('new@example.com');
  await button(page, 'Send code').click();
  await expectAccessible(page, 'Enter your password');
  await fillAndSubmit(page, { Password: PASSWORD });
  await enterEmailedCode(page, server, 'new@example.com');
  await page.getByText('You now sign in as new@example.com.').waitFor();

  expect((await currentMember(page)).member.email).toBe('new@example.com');
  await expect(page.locator('dialog')).toHaveCount(1);
});

test('the password changes with a code where the app is on, and removing the app asks again when it is late', async ({
  page,
  site,
  server,
  tenant,
}) => {
  const member = await tenant.memberWithTotp();

  await signInWithTotp(await visit(page, site), member);
  await openConsole(page, 'security');
  await button(page, 'Change password').click();
  await fillAndSubmit(page, {
    'Current password': 'wrong-Pass-1',
    'New password': 'lunar-Harbor-77',
    'Code from your authenticator app': member.nextCode(),
  });
  await expect(page.getByRole('alert')).toHaveText('That password is not right.');
  await fillAndSubmit(page, { 'Current password': PASSWORD });
  await page.getByText('Your password is saved.').waitFor();

  server.clock.advance(HOUR);
  await button(rowOf(page, 'Authenticator app'), 'Remove').click();
  await button(page, 'Remove').click();
  await typeCode(page, member.nextCode());
  await page.getByText('is removed').waitFor();

  expect((await tenant.signIn(member.email, 'lunar-Harbor-77')).body.status).toBe('COMPLETED');
});

test('devices are listed, and signed out one by one or all at once', async ({ page, site, member, tenant }) => {
  const firefox = await tenant.signedInDevice(member, { 'User-Agent': FIREFOX });
  const other = await tenant.signedInDevice(member);

  await openConsole(await visitSignedIn(page, site, member), 'devices');
  await expect(page.getByRole('listitem').first()).toContainText('This device');
  await expect(rowOf(page, 'Firefox on Windows')).toContainText('127.0.0.1 · Last seen now');
  await button(rowOf(page, 'Firefox on Windows'), 'Sign out').click();
  await expect(page.getByRole('listitem')).toHaveCount(2);
  await button(page, 'Sign out all others').click();
  await button(page, 'Sign them out').click();
  await expect(page.getByRole('listitem')).toHaveCount(1);

  expect([(await firefox.refresh()).status, (await other.refresh()).status]).toEqual([400, 400]);
});

test('a personal token is shown once, and revoked by name', async ({ page, site, member }) => {
  await openConsole(await visitSignedIn(page, site, member), 'tokens');
  await button(page, 'New token').click();
  await fillAndSubmit(page, { 'What is it for?': 'Nightly report' });
  await expect(page.locator('code')).toHaveText(/^ail_pat_[\w-]{43}$/);
  await button(page, 'Done').click();
  await expect(page.locator('code')).toHaveCount(0);
  await button(rowOf(page, 'Never used'), 'Revoke').click();
  await expect(page.getByRole('alert')).toContainText('Revoke “Nightly report”?');
  await button(page, 'Revoke').click();
  await expect(page.getByText('You have no tokens.')).toBeVisible();
});

test('a member downloads their data and deletes their account', async ({ page, site, member, tenant }) => {
  await openConsole(await visitSignedIn(page, site, member), 'account');

  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Download my data').click()]);

  expect(JSON.parse(readFileSync(await download.path(), 'utf8')).member.id).toBe(member.id);

  await button(page, 'Delete my account').click();
  await fillAndSubmit(page, { [`Type ${member.email} to confirm`]: 'someone@example.com' });
  await expect(page.getByRole('alert')).toHaveText('That is not your address.');
  await fillAndSubmit(page, { [`Type ${member.email} to confirm`]: member.email });
  await outcomeOfModal(page);

  expect((await currentMember(page)).error).toBe('unauthenticated');
  expect((await tenant.signIn(member.email)).status).toBe(401);
});

test('an element written into the page loads its own code and data', async ({ page, site, member }) => {
  await visitSignedIn(page, site, member);
  await page.evaluate(() =>
    document.body.insertAdjacentHTML(
      'beforeend',
      '<div><ailita-sessions></ailita-sessions><ailita-passkeys></ailita-passkeys></div>',
    ),
  );

  await expect(page.getByText('This device')).toBeVisible();
  await expect(page.locator('ailita-passkeys').getByRole('listitem')).toHaveCount(1);
});

test('a list that could not be fetched offers to try again', async ({ page, site, member }) => {
  await visitSignedIn(page, site, member);
  await page.route('**/users/me/sessions', (route) => route.abort(), { times: 1 });
  await openConsole(page, 'devices');
  await button(page, 'Try again').click();

  await expect(page.getByText('This device')).toBeVisible();
});

for (const [colorScheme, width] of [
  ['light', 1000],
  ['dark', 320],
]) {
  test(`every tab passes axe and fits ${width} px, ${colorScheme}`, async ({ page, site, tenant }) => {
    await tenant.configure({ trustBrowserDays: 7, primaryColor: '#ffe600' });
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await page.setViewportSize({ width, height: 800 });
    await signInWithTotp(await visit(page, site), await tenant.memberWithTotp());
    await openConsole(page);

    for (const name of ['Profile', 'Security', 'Devices', 'Tokens', 'Account']) {
      await tab(page, name).click();
      await expectAccessible(page, name);
    }
  });
}
