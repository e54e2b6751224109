import { changeEmail } from '../src/server/testing/test-email-change.js';
import { openAdmin, test as adminTest } from './testing/admin.js';
import {
  button,
  currentMember,
  enterEmailedCode,
  expect,
  expectAccessible,
  field,
  fillAndSubmit,
  openModal,
  PASSWORD,
  test,
  visit,
} from './testing/fixtures.js';

const NEW = 'new@example.net';

test('a code names the old inbox during a hold, and its link restores the address on a click', async ({
  page,
  site,
  server,
  tenant,
  member,
}) => {
  const token = await changeEmail(await tenant.signedInDevice(member), NEW);

  await tenant.configure({ mfaPolicy: 'REQUIRED' });
  await openModal(await visit(page, site));
  await fillAndSubmit(page, { Email: NEW, Password: PASSWORD });
  await expect(page.getByText('so we sent the code to the earlier one')).toContainText('m•••@example.com');
  await tenant.configure({ mfaPolicy: 'OPTIONAL' });

  await page.goto('about:blank');
  await page.goto(`${site.url}#ailita-restore=${token}`);
  await expect(button(page, 'Restore this address')).toBeFocused();
  await expectAccessible(page, 'Restore your email address');

  expect(page.url()).not.toContain('#');
  expect((await tenant.signIn(NEW)).status).toBe(200);

  await button(page, 'Restore this address').click();
  await expect(button(page, 'Choose a new password')).toBeFocused();
  await button(page, 'Choose a new password').click();
  await button(page, 'Send code').click();
  await enterEmailedCode(page, server, member.email);
  await fillAndSubmit(page, { 'New password': 'lunar-Harbor-77' });
  await expect(page.locator('dialog')).toHaveCount(0);

  expect(await currentMember(page)).toMatchObject({ member: { email: member.email } });

  await page.goto(`${site.url}#ailita-restore=${token}`);
  await page.getByText('This link was used already').waitFor();
});

adminTest('an admin moves a member who has lost their inbox', async ({ page, server, tenant, admin }) => {
  const { email } = await tenant.createMember();

  await openAdmin(page, { tab: 'members' });
  await button(page, email).click();
  await button(page, 'Change email').click();
  await fillAndSubmit(page, { 'New email address': admin.email });
  await page.getByText('This email has an account already.').waitFor();
  await field(page, 'Someone else may read the old inbox').check();
  await fillAndSubmit(page, { 'New email address': NEW });
  await page.getByText('both addresses are told').waitFor();
  await expect(page.getByRole('definition').filter({ hasText: NEW })).toBeVisible();

  expect((await server.emailsTo(email))[0].text).not.toContain('#ailita-restore');
});
