import { requireStepUp } from 'ailita/verify';
import { withBilling } from '../../src/server/testing/test-access.js';
import { expectFocusOn, openModals } from '../testing/engines/controls.js';
import { test } from '../testing/engines/firefox.js';
import { testModals } from '../testing/engines/modal-suite.js';
import { currentMember, expect, outcomeOfModal, PASSWORD, reload, signIn } from '../testing/fixtures.js';

const SUBMIT = 'ailita-login >>> [part~=button-primary]';

const clickOn = (tab, selector) => tab.locator(selector).click();

testModals(test);

test('a member signs in with two factors, is still signed in after a reload, and steps up for a guarded route', async ({
  tab,
  site,
  server,
  tenant,
}) => {
  const owner = await tenant.memberWithTotp();
  const { checker } = await withBilling(tenant);
  const guard = requireStepUp('billing', 'delete', { url: server.url, apiKey: checker.apiKey, now: server.clock.now });

  site.app.post('/api/delete', guard, (request, response) => response.send(request.stepUp.memberId));

  await clickOn(tab, '#open');
  await expectFocusOn(tab, 'email');
  await tab.keyboard.type(owner.email);
  await clickOn(tab, 'ailita-login >>> [name=password]');
  await tab.keyboard.type(PASSWORD);
  await clickOn(tab, SUBMIT);
  await expectFocusOn(tab, 'code');
  await tab.keyboard.type(owner.nextCode());

  expect(await outcomeOfModal(tab)).toMatchObject({ success: true, payload: [{ member: { id: owner.id } }] });

  await reload(tab);

  expect(await currentMember(tab)).toMatchObject({ success: true, member: { id: owner.id } });

  await tab.evaluate(() => {
    window.opened = ailita.fetch('/api/delete', { method: 'POST' }).then((response) => response.text());
  });
  await expectFocusOn(tab, 'code');
  await tab.keyboard.type(owner.nextCode());

  expect(await outcomeOfModal(tab)).toBe(owner.id);
  await openModals(tab).toBe(0);
});

test("over a host's dialog, typing, Tab, clicks and Escape work in the modal, and the host hears none", async ({
  tab,
}) => {
  const password = () => tab.$eval('ailita-login >>> [name=password]', ({ type, value }) => ({ type, value }));

  await tab.evaluate(() => {
    const dialog = document.body.appendChild(document.createElement('dialog'));

    dialog.id = 'host';
    dialog.append(document.querySelector('#open'));
    dialog.showModal();
  });
  await clickOn(tab, '#open');
  await expectFocusOn(tab, 'email');

  await tab.evaluate(() => {
    window.heard = [];

    for (const type of ['keydown', 'keypress', 'click', 'pointerdown', 'mousedown']) {
      document.addEventListener(type, () => heard.push(type), true);
    }
  });

  await tab.keyboard.type('pat@example.com');
  await tab.keyboard.press('Tab');
  await expectFocusOn(tab, 'password');
  await tab.keyboard.type('zoë/1x');
  await tab.keyboard.press('Backspace');

  expect(await password()).toEqual({ type: 'password', value: 'zoë/1' });

  // Pressed twice, by the click and by its copy, it would hide the password again.
  await clickOn(tab, 'ailita-login >>> [aria-label="Show password"]');
  await expect.poll(password).toEqual({ type: 'text', value: 'zoë/1' });

  await clickOn(tab, 'ailita-login >>> [name=password]');
  await tab.keyboard.down('Shift');
  await tab.keyboard.press('Tab');
  await tab.keyboard.up('Shift');
  await expectFocusOn(tab, 'email');
  await tab.keyboard.press('Escape');

  expect(await outcomeOfModal(tab)).toMatchObject({ success: false, error: 'cancelled' });
  expect(await tab.evaluate(() => [document.querySelector('#host').open, heard])).toEqual([true, []]);

  await expectFocusOn(tab, 'Open');
});

test("the user button's menu opens, leads to the console and signs out", async ({ tab, member }) => {
  const avatar = 'ailita-user-button >>> [part=avatar]';

  await signIn(tab, member);
  await tab.evaluate(() => document.body.append(document.createElement('ailita-user-button')));
  await clickOn(tab, avatar);
  await expectFocusOn(tab, 'Manage your account');
  await clickOn(tab, 'ailita-user-button >>> [role=menuitem]');
  await tab.waitForSelector('ailita-console >>> [name=firstName]', { visible: true });
  await tab.keyboard.press('Escape');
  await openModals(tab).toBe(0);

  await clickOn(tab, avatar);
  await expectFocusOn(tab, 'Manage your account');
  await tab.keyboard.press('ArrowDown');
  await expectFocusOn(tab, 'Sign out');
  await tab.keyboard.press('Enter');
  await expectFocusOn(tab, 'Sign in');
  await reload(tab);

  expect(await currentMember(tab)).toMatchObject({ success: false, error: 'unauthenticated' });
});
