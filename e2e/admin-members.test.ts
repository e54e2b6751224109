import { text } from 'node:stream/consumers';
import { withBilling } from '../src/server/testing/test-access.js';
import { confirm, openAdmin, openTab, test } from './testing/admin.js';
import {
  button,
  currentMember,
  enterEmailedCode,
  expect,
  expectAccessible,
  field,
  fillAndSubmit,
  HOUR,
  openModal,
  outcomeOfModal,
  PASSWORD,
  rowOf,
  visit,
  visitSignedIn,
} from './testing/fixtures.js';

const MARKUP = '<img src=x onerror=alert(1)>';

const emailButtons = (page) => page.getByRole('rowheader').getByRole('button');

test('it opens only for the allowed roles, and shows only what the member may do', async ({
  page,
  site,
  tenant,
  member,
}) => {
  const { createRole, grant } = await withBilling(tenant);

  await grant(member, await createRole('Support', 50, { 'ailita.members': { read: 1 } }));
  await visitSignedIn(page, site, member);

  expect(await page.evaluate(() => ailita.openAdminModal())).toMatchObject({ success: false, error: 'forbidden' });

  await openAdmin(page, { allowedRoles: ['Support'], tab: 'members' });
  await expect(page.getByRole('tab')).toHaveText(['Overview', 'Members']);
  await expect(page.getByRole('tab', { name: 'Members' })).toBeFocused();
  await expect(page.getByRole('button', { name: /Invite|Import|Export/ })).toHaveText(['Export']);
  await button(page, member.email).click();
  await page.getByText('Your roles do not let you change this member.').waitFor();
  await page.keyboard.press('Escape');

  expect(await outcomeOfModal(page)).toEqual({ success: true, payload: null });
});

test("members are searched, sorted and paged on the server, and people's text stays text", async ({
  page,
  admin,
  key,
}) => {
  for (const [index, firstName] of [MARKUP, '100%_', '=1+1', ...Array(19).fill('Plain')].entries()) {
    await key('POST', '/users', { email: `m${index + 10}@example.com`, firstName });
  }

  await openAdmin(page, { tab: 'members' });
  await button(page, 'Next').click();
  await expect(emailButtons(page)).toHaveText(['m29@example.com', 'm30@example.com', 'm31@example.com']);
  await button(page, 'Joined').click();
  await expect(emailButtons(page).first()).toHaveText('m31@example.com');
  await field(page, 'Role').selectOption('ADMIN');
  await expect(emailButtons(page)).toHaveText([admin.email]);
  await field(page, 'Role').selectOption('');

  for (const name of ['100%_', '=1+1', MARKUP]) {
    await field(page, 'Name or address').fill(name);
    await expect(page.getByRole('rowheader').locator('.hint')).toHaveText([name]);
  }

  await emailButtons(page).click();
  await expectAccessible(page, MARKUP);
  await button(page, 'All members').click();
  await expect(emailButtons(page)).toBeFocused();
});

test('a later page that has lost its rows says so, and leads back', async ({ page, admin, key }) => {
  let last;

  for (let index = 10; index < 30; index += 1) {
    last = (await key('POST', '/users', { email: `m${index}@example.com` })).body;
  }

  await openAdmin(page, { tab: 'members' });
  await button(page, 'Next').waitFor();
  await key('DELETE', `/users/${last.id}`);
  await button(page, 'Next').click();
  await page.getByText('Nothing is left on this page.').waitFor();
  await button(page, 'Previous').click();
  await expect(emailButtons(page)).toHaveCount(20);
  await expect(emailButtons(page).first()).toHaveText(admin.email);
});

test('a suspension is verified in place, and the member is out at their next call', async ({
  page,
  browser,
  site,
  server,
  admin,
  member,
}) => {
  const theirs = await (await browser.newContext()).newPage();

  await visitSignedIn(theirs, site, member);
  server.clock.advance(HOUR);
  await openAdmin(page, { tab: 'members' });
  await button(page, member.email).click();
  await confirm(page, 'Suspend');
  await expect(page.locator('ailita-challenge input[autocomplete=username]')).toHaveValue(admin.email);
  await field(page, 'Password').fill(PASSWORD);
  await page.keyboard.press('Enter');
  await page.getByText('They are suspended.').waitFor();

  expect((await theirs.evaluate(() => ailita.session.list())).success).toBe(false);
  expect(await currentMember(theirs)).toMatchObject({ success: false, error: 'revoked' });

  await confirm(page, 'Restore');
  await confirm(page, 'Require a new password');
  await page.getByText('Must be changed').waitFor();

  await openModal(theirs);
  await fillAndSubmit(theirs, { Email: member.email, Password: PASSWORD });
  await enterEmailedCode(theirs, server, member.email);
  await fillAndSubmit(theirs, { 'New password': 'lunar-Harbor-77' });
  await expect.poll(async () => (await currentMember(theirs)).member?.mustChangePassword).toBe(false);
  await theirs.context().close();
});

test('the detail view edits metadata, gives a role until a time, and deletes; the only admin stays', async ({
  page,
  admin,
  member,
  key,
}) => {
  await openAdmin(page, { tab: 'members' });
  await button(page, member.email).click();
  await button(page, 'Edit').click();
  await field(page, 'Metadata').fill('{ plan');
  await button(page, 'Save').click();
  await page.getByText('Enter a JSON object').waitFor();
  await field(page, 'Metadata').fill('{ "plan": "pro" }');

  // The save ends only when the admin has moved on to the next form, and must not take the focus from it.
  let release;
  const released = new Promise((resolve) => (release = resolve));

  await page.route(`**/users/${member.id}`, async (route) => {
    if (route.request().method() === 'PATCH') {
      await released;
    }

    await route.continue();
  });

  await button(page, 'Save').click();
  await button(page, 'Give a role').click();
  await field(page, 'Until').focus();
  release();
  await page.getByText('The profile is saved.').waitFor();
  await expect(field(page, 'Until')).toBeFocused();
  await field(page.locator('ailita-user-roles'), 'Role').selectOption('ADMIN');
  await fillAndSubmit(page, { Until: '2099-01-01T12:00' });
  await expect(rowOf(page.locator('ailita-user-roles'), 'ADMIN')).toContainText('Ends in');

  expect((await key('GET', `/users/${member.id}`)).body).toMatchObject({ role: 'ADMIN', metadata: { plan: 'pro' } });

  await confirm(page, 'Delete');
  await page.getByText(`${member.email} is deleted.`).waitFor();
  await expect(emailButtons(page)).toHaveText([admin.email]);
  await emailButtons(page).click();
  await confirm(page, 'Delete');
  await page.getByText('This is the only admin.').waitFor();
});

test('an invitation leads from the email to an account with its role, where sign-up is closed', async ({
  page,
  server,
  site,
  tenant,
  admin,
}) => {
  await tenant.configure({ signupMode: 'INVITATION_ONLY' });
  await openAdmin(page, { tab: 'members' });
  await button(page, 'Invite').click();
  await field(page, 'Email addresses').fill(`"Doe, Pat" <pat@example.com>; other@example.com\n${admin.email}`);
  await field(page.locator('ailita-invite'), 'Role').selectOption('ADMIN');
  await button(page, 'Send invitations').click();
  await page.getByText('2 invitations are on their way.').waitFor();
  await expect(field(page, 'Email addresses')).toHaveValue(admin.email);
  await button(page, 'All members').click();
  await button(page, 'other@example.com').click();
  await confirm(page, 'Withdraw invitation');
  await expect(emailButtons(page)).toHaveText([admin.email, 'pat@example.com']);

  const linkFor = async (email) => /http\S+/.exec((await server.emailsTo(email))[0].text)[0];

  await page.goto(await linkFor('other@example.com'));
  await page.getByText('has expired or was withdrawn').waitFor();
  await visit(page, site);
  await page.goto(await linkFor('pat@example.com'));
  await expectAccessible(page, 'Join Acme');
  await expect(field(page, 'Email')).toHaveValue('pat@example.com');
  await fillAndSubmit(page, { 'First name': 'Pat', Password: PASSWORD });

  // This is the hosted page.
  await button(page, 'Administration').click();
  await openTab(page, 'Members');
  await expect(page.getByRole('row', { name: 'pat@example.com' })).toContainText('Active');
  await page.keyboard.press('Escape');
  await button(page, 'Sign out').click();
  await expect(page.getByRole('status')).toHaveText('You are not signed in.');
  await expect(button(page, 'Sign in')).toBeFocused();
});

test('an import is previewed first, and its members are in the export', async ({ page, admin, key }) => {
  const buffer = Buffer.from('Email;First name\nnew@example.com;=1+1\nnonsense;B\n');

  await openAdmin(page, { tab: 'members' });
  await button(page, 'Import').click();
  await field(page, 'File').setInputFiles({ name: 'members.csv', mimeType: 'text/csv', buffer });
  await button(page, 'Preview').click();
  await page.getByText('new@example.com (=1+1)').waitFor();
  await expectAccessible(page, 'Import members');

  expect((await key('GET', '/users')).body.items).toHaveLength(1);

  await button(page, 'Import 1 member').click();
  await page.getByText('The import is done.').waitFor();
  await button(page, 'All members').click();
  await expect(emailButtons(page)).toHaveText([admin.email, 'new@example.com']);
  await button(page, 'Export').click();

  for (const [kind, expected] of [
    ['Spreadsheet', "'=1+1"],
    ['Everything', '$argon2id$'],
  ]) {
    const [file] = await Promise.all([page.waitForEvent('download'), button(rowOf(page, kind), 'Download').click()]);

    expect(await text(await file.createReadStream())).toContain(expected);
  }
});
