import { authenticatorApp } from '../src/server/testing/test-factors.js';
import { expectNoViolation, pressByKeyboard, typeByKeyboard } from './testing/accessibility.js';
import { openAdmin, openTab, test } from './testing/admin.js';
import {
  button,
  enterEmailedCode,
  expect,
  expectAccessible,
  field,
  openConsole,
  outcomeOfModal,
  PASSWORD,
  signInWithTotp,
  typeCode,
  visit,
} from './testing/fixtures.js';

// These tests never touch the mouse. Their window is one of 1280 by 800 at 200% zoom.
test.use({ viewport: { width: 640, height: 400 } });

const press = (scope, name) => pressByKeyboard(button(scope, name).first());
const announced = (page, role, text) => expect(page.getByRole(role).filter({ hasText: text })).toBeAttached();

async function fill(page, values) {
  for (const [label, text] of Object.entries(values)) {
    await typeByKeyboard(field(page, label), text);
  }

  await page.keyboard.press('Enter');
}

async function nextTab(page, name) {
  await pressByKeyboard(page.getByRole('tab', { selected: true }), 'ArrowRight');
  await expect(page.getByRole('tab', { name })).toBeFocused();
}

/** Opens each form or question, checks it, and backs out. The focus must stay in the modal throughout. */
async function lookInto(page, ...names) {
  for (const name of names) {
    await press(page, name);
    await button(page, 'Cancel').waitFor();
    await expectNoViolation(page, 'dialog');
    await press(page, 'Cancel');
    await expect(page.locator('dialog > :focus-within')).toHaveCount(1);
  }
}

test('sign-up, a required factor and step-up work by keyboard, and steps and errors are announced', async ({
  page,
  site,
  server,
  tenant,
}) => {
  const email = 'new@example.com';

  await tenant.configure({ mfaPolicy: 'REQUIRED' });
  await press(await visit(page, site), 'Open');
  await fill(page, { Email: email, Password: PASSWORD });
  await announced(page, 'alert', 'That email or password is not right.');
  await expectAccessible(page, 'Sign in to Acme');
  await press(page, 'Sign up');
  await announced(page, 'status', 'Create your account');
  await fill(page, { 'First name': 'Pat', 'Last name': 'Doe', Password: PASSWORD });
  await announced(page, 'status', 'Check your email');
  await enterEmailedCode(page, server, email);
  await announced(page, 'status', 'Secure your account');
  await pressByKeyboard(page.getByRole('button', { name: /Authenticator app/ }));
  await pressByKeyboard(page.getByText('Cannot scan it?'));
  await expectAccessible(page, 'Authenticator app');

  const app = authenticatorApp(await page.locator('a[href^=otpauth]').getAttribute('href'), server.clock);

  await typeByKeyboard(field(page, 'Verification code'), app.nextCode());
  await press(page, 'I have saved them');

  expect((await outcomeOfModal(page)).success).toBe(true);
  await expect(button(page, 'Open')).toBeFocused();

  await page.evaluate(() => void (window.opened = ailita.openStepUpModal({ forceStepUp: true })));
  await typeCode(page, app.wrongCode());
  await announced(page, 'alert', 'That code is wrong');
  await expectAccessible(page, 'Confirm that it is you');
  await typeCode(page, app.nextCode());

  expect((await outcomeOfModal(page)).success).toBe(true);
});

test("the console's forms and questions work by keyboard", async ({ page, site, tenant }) => {
  await signInWithTotp(await visit(page, site), await tenant.memberWithTotp());
  await openConsole(page);
  await fill(page, { 'First name': 'Kim' });
  await announced(page, 'status', 'saved');
  await lookInto(page, 'Change');
  await nextTab(page, 'Security');
  await lookInto(page, 'Change password', 'Remove', 'Regenerate');
  await nextTab(page, 'Devices');
  await lookInto(page, 'Sign out all others');
  await nextTab(page, 'Tokens');
  await press(page, 'New token');
  await fill(page, { 'What is it for?': 'Reports' });
  await page.locator('code').waitFor();
  await expectAccessible(page, 'Tokens');
  await press(page, 'Done');
  await nextTab(page, 'Account');
  await lookInto(page, 'Delete my account');
  await press(page, 'Sign out');

  expect((await outcomeOfModal(page)).success).toBe(true);
});

test("the admin modal's screens for members work by keyboard", async ({ page, admin, member }) => {
  await openAdmin(page);
  await nextTab(page, 'Members');

  for (const [name, heading] of [
    ['Invite', 'Invite people'],
    ['Export', 'Export members'],
  ]) {
    await press(page, name);
    await expectAccessible(page, heading);
    await press(page, 'All members');
  }

  await button(page, admin.email).waitFor();
  await press(page, member.email);
  await lookInto(page, 'Edit', 'Give a role', 'Delete');
  await press(page, 'Suspend');
  await press(page.locator('form'), 'Suspend');
  await announced(page, 'status', 'They are suspended.');
});

test("the admin modal's other forms work by keyboard", async ({ page, admin }) => {
  await openAdmin(page, { tab: 'roles' });
  await lookInto(page, 'New role', 'New resource');
  await nextTab(page, 'Settings');
  await nextTab(page, 'Web app');
  await lookInto(page, 'New rule');
  await nextTab(page, 'API keys');
  await lookInto(page, 'New key');
  await nextTab(page, 'Webhooks');
  await press(page, 'New webhook');
  await fill(page, { URL: 'https://example.com/hook' });
  await press(page, 'History');
  await expectAccessible(page, 'Webhooks');
  await nextTab(page, 'Audit log');
  await pressByKeyboard(page.locator('summary', { hasText: admin.email }).first());
  await expectAccessible(page, 'Audit log');
});

test('with forced colours, controls keep their edges and the state that colour alone showed', async ({
  page,
  admin,
}) => {
  const edgeOf = (locator, kind) =>
    locator.evaluate((element, name) => {
      const style = getComputedStyle(element);

      return style[`${name}Style`] !== 'none' && !/^rgba.*, 0\)$/.test(style[`${name}Color`]);
    }, kind);

  await page.emulateMedia({ forcedColors: 'active' });
  await openAdmin(page);
  await expect(page.locator('.legend i')).toHaveCount(3);

  const series = await page
    .locator('.legend i')
    .evaluateAll((all) => all.map((mark) => getComputedStyle(mark).backgroundColor));

  expect(new Set(series).size).toBe(3);

  await openTab(page, 'Members');
  await field(page, 'Name or address').focus();
  await button(page, admin.email).waitFor();
  await expect(field(page, 'Role')).toHaveCSS('appearance', 'auto');

  expect({
    input: await edgeOf(field(page, 'Name or address'), 'borderTop'),
    focus: await edgeOf(field(page, 'Name or address'), 'outline'),
    button: await edgeOf(button(page, 'Invite'), 'borderTop'),
    chosenTab: await edgeOf(page.getByRole('tab', { selected: true }), 'outline'),
    otherTab: await edgeOf(page.getByRole('tab', { name: 'Roles' }), 'outline'),
  }).toEqual({ input: true, focus: true, button: true, chosenTab: true, otherTab: false });
});
