import { withBilling } from '../../../src/server/testing/test-access.js';
import {
  currentMember,
  expect,
  outcomeOfModal,
  PASSWORD,
  reload,
  signIn,
  signInWithTotp,
  watchRequests,
} from '../fixtures.js';
import {
  click,
  expectFocusOn,
  expectShown,
  openModals,
  pressWithShift,
  stateOf,
  tabTo,
  takeScreenshot,
} from './controls.js';

/** The two ways to work a control. Each leaves the focus on it. */
const HANDS = {
  mouse: { reach: click, activate: click, tick: (tab, _name, label) => click(tab, label) },

  keyboard: {
    reach: tabTo,
    activate: (tab, name) => tabTo(tab, name).then(() => tab.keyboard.press('Enter')),
    tick: (tab, name) => tabTo(tab, name).then(() => tab.keyboard.type(' ')),
  },
};

/** A dialog of the host's changes how events reach us, so everything is done over one too. */
const PAGES = {
  'a plain page': () => undefined,

  "a host's dialog": () => {
    const dialog = document.body.appendChild(document.createElement('dialog'));

    dialog.id = 'host';
    dialog.append(document.querySelector('#open'));
    dialog.showModal();
  },
};

/** All four modals, by mouse and by keyboard, for a `test` that has a `tab`. */
export function testModals(test) {
  for (const [place, arrange] of Object.entries(PAGES)) {
    testKeys(test, place, arrange);

    for (const [hand, moves] of Object.entries(HANDS)) {
      const inPlace = (title, body) => test(`${title}, by ${hand} over ${place}`, body);

      testSignIn(inPlace, moves, arrange);
      testWorkspaces(inPlace, moves, arrange);
    }
  }
}

function testKeys(test, place, arrange) {
  test(`over ${place}, each key acts once, and Escape closes only our modal`, async ({ tab, server, member }) => {
    const requests = watchRequests(server);

    await tab.evaluate(arrange);
    await click(tab, 'Open');
    await expectFocusOn(tab, 'email');
    await tab.evaluate(() => {
      window.heard = [];
      addEventListener('keydown', ({ key }) => heard.push(key));
      document.addEventListener('keydown', ({ key }) => key.length === 1 && heard.push(key), true);
      document.activeElement.shadowRoot.addEventListener('submit', () => heard.push('submit'));
    });
    await tab.keyboard.type(member.email);

    expect(await tabTo(tab, 'Sign in')).toEqual(['password', 'Show password', 'Forgot password?', 'Sign in']);

    for (const name of ['Forgot password?', 'Show password', 'password']) {
      await pressWithShift(tab, 'Tab');
      await expectFocusOn(tab, name);
    }

    await tab.keyboard.type('wrong/1x');
    await tab.keyboard.press('Backspace');
    await stateOf(tab, 'password').toMatchObject({ value: 'wrong/1' });
    await tab.keyboard.press('Enter');
    await expectShown(tab, 'That email or password is not right.');
    await tab.keyboard.press('Escape');

    expect(await outcomeOfModal(tab)).toMatchObject({ error: 'cancelled' });
    expect(requests('/auth/login')).toEqual(['POST /auth/login 401']);
    expect(await tab.evaluate(() => [heard, document.querySelector('#host')?.open ?? true])).toEqual([
      ['submit'],
      true,
    ]);

    await expectFocusOn(tab, 'Open');
  });
}

function testSignIn(test, { reach, activate, tick }, arrange) {
  test('a member signs in with two factors, and steps up after a reload', async ({ tab, tenant }) => {
    const member = await tenant.memberWithTotp();

    await withBilling(tenant);
    await tenant.configure({ trustBrowserDays: 30 });
    await tab.evaluate(arrange);
    await click(tab, 'Open');
    await expectFocusOn(tab, 'email');
    await tab.keyboard.type(member.email);
    await reach(tab, 'password');
    await tab.keyboard.type(PASSWORD);
    await activate(tab, 'Show password');
    await stateOf(tab, 'password').toMatchObject({ type: 'text', value: PASSWORD });
    await takeScreenshot(tab, 'login');
    await tabTo(tab, 'Sign in');
    await tab.keyboard.press('Enter');
    await expectFocusOn(tab, 'code');
    await tick(tab, 'trust', 'Trust this browser');
    await stateOf(tab, 'trust').toMatchObject({ checked: true });
    await reach(tab, 'code');
    await tab.keyboard.type(member.nextCode());

    expect((await outcomeOfModal(tab)).success).toBe(true);

    await reload(tab);

    expect((await currentMember(tab)).member.id).toBe(member.id);

    await tab.evaluate(arrange);
    await tab.evaluate(() => {
      window.opened = ailita.openStepUpModal({ resource: 'billing', action: 'delete', forceStepUp: true });
    });
    await expectFocusOn(tab, 'code');
    await takeScreenshot(tab, 'step-up');
    await activate(tab, 'Use another method');
    await activate(tab, 'Authenticator app');
    await expectFocusOn(tab, 'code');
    await tab.keyboard.type(member.nextCode());

    expect(await outcomeOfModal(tab)).toMatchObject({ success: true, payload: [{ sid: expect.any(String) }] });
  });
}

function testWorkspaces(test, { activate }, arrange) {
  test('the console sets up an authenticator app', async ({ tab, server, tenant, member }) => {
    await tenant.configure({ factors: { passkey: { enabled: false } } });
    await signIn(tab, member);
    await tab.evaluate(arrange);
    await tab.evaluate(() => void (window.opened = ailita.openConsoleModal()));
    await expectFocusOn(tab, 'Profile');
    await tab.keyboard.press('ArrowDown');
    await expectFocusOn(tab, 'Security');
    await activate(tab, 'Add');
    await expectFocusOn(tab, 'code');
    await tab.keyboard.type(await server.codeFor(member.email));
    await activate(tab, 'Cannot scan it?');
    await expectShown(tab, 'Type this key into the app.');
    await takeScreenshot(tab, 'console');
    await activate(tab, 'Close');
    await openModals(tab).toBe(0);
  });

  test('the admin modal opens an audit entry', async ({ tab, tenant }) => {
    await signInWithTotp(tab, await tenant.memberWithTotp({ role: 'ADMIN' }));
    await tab.evaluate(arrange);
    await tab.evaluate(() => void (window.opened = ailita.openAdminModal({ tab: 'audit' })));
    await activate(tab, 'ailita:sign-in');
    await expectShown(tab, 'IP address');
    await takeScreenshot(tab, 'admin');
    await tab.keyboard.press('Escape');
    await openModals(tab).toBe(0);
  });
}
