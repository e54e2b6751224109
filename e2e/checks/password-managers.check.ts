import { chromium } from '@playwright/test';
import { click, expectFocusOn, openModals, stateOf } from '../testing/engines/controls.js';
import { inBrowserChrome, test as base } from '../testing/engines/firefox.js';
import { unpackKeePassXc } from '../testing/engines/keepassxc.js';
import {
  button,
  enterEmailedCode,
  expect,
  field,
  openModal,
  outcomeOfModal,
  PASSWORD,
  reload,
  visit,
} from '../testing/fixtures.js';

const test = base.extend({
  /** Starts a Chromium with a profile, which extensions and its own password manager need. */
  async launchChromium({ launchOptions }, use, testInfo) {
    const contexts = [];

    await use(async (...args) => {
      const context = await chromium.launchPersistentContext(testInfo.outputPath('profile'), {
        ...launchOptions,
        args: [...launchOptions.args, ...args],
        ignoreDefaultArgs: ['--disable-extensions', '--enable-automation'],
      });

      contexts.push(context);

      return context;
    });

    await Promise.all(contexts.map((context) => context.close()));
  },
});

const PLACES = {
  'the modal': () => void ailita.openLoginModal(),
  'an element': () => document.body.append(document.createElement('ailita-login')),
};

for (const [place, show] of Object.entries(PLACES)) {
  test(`KeePassXC-Browser finds the fields of ${place}, and fills both by its arrow keys and Enter`, async ({
    launchChromium,
    site,
    member,
  }, testInfo) => {
    const extension = unpackKeePassXc(testInfo.outputPath('keepassxc'), member.email, PASSWORD);
    const context = await launchChromium(`--load-extension=${extension}`);
    const page = await visit(await context.newPage(), site);

    await page.evaluate(show);

    // It turns the browser's own list off once it has a login for a field.
    await expect(field(page, 'Email')).toHaveAttribute('autocomplete', 'off');
    await field(page, 'Email').press('ArrowDown');
    await page.locator('body > div[style*=block]').first().waitFor({ state: 'attached' });
    await page.keyboard.press('Enter');
    await expect(field(page, 'Password')).toHaveValue(PASSWORD);
    await expect(field(page, 'Email')).toHaveValue(member.email);
  });
}

test("Chromium's password manager asks to keep the new password after a reset", async ({
  launchChromium,
  site,
  server,
  member,
}) => {
  const context = await launchChromium();
  const log = await context.newPage();

  await log.goto('chrome://password-manager-internals');

  const page = await visit(await context.newPage(), site);

  await openModal(page, { view: 'forgot-password' });
  await field(page, 'Email').pressSequentially(member.email);
  await button(page, 'Send code').click();
  await enterEmailedCode(page, server, member.email);
  await field(page, 'New password').pressSequentially('another-Tide-77');
  await button(page, 'Save and sign in').click();

  expect((await outcomeOfModal(page)).success).toBe(true);
  await expect(log.locator('body')).toContainText('Decision: ASK the user');
});

for (const isOverDialog of [false, true]) {
  test(`Escape on Firefox's saved logins closes only the list${isOverDialog ? ", over a host's dialog" : ''}`, async ({
    firefox: { browser },
    tab,
    site,
  }) => {
    const list = () =>
      expect.poll(() => inBrowserChrome(browser, () => document.getElementById('PopupAutoComplete').state));

    await inBrowserChrome(
      browser,
      async (origin) => {
        Services.prefs.setBoolPref('signon.rememberSignons', true);

        for (const name of ['pat@example.com', 'sam@example.com']) {
          const login = Cc['@mozilla.org/login-manager/loginInfo;1'].createInstance(Ci.nsILoginInfo);

          login.init(origin, origin, null, name, 'a saved password', 'email', 'password');
          await Services.logins.addLoginAsync(login);
        }
      },
      site.url,
    );

    await reload(tab);

    if (isOverDialog) {
      await tab.evaluate(() => {
        const dialog = document.body.appendChild(document.createElement('dialog'));

        dialog.append(document.querySelector('#open'));
        dialog.showModal();
      });
    }

    await click(tab, 'Open');
    await expectFocusOn(tab, 'email');
    await tab.keyboard.type('pat');
    await list().toBe('open');
    await tab.keyboard.press('Escape');
    await list().toBe('closed');
    await stateOf(tab, 'email').toMatchObject({ value: 'pat' });
    await tab.keyboard.press('Escape');
    await openModals(tab).toBe(0);
  });
}
