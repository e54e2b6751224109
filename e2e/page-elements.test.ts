import {
  button,
  expect,
  fillAndSubmit,
  PASSWORD,
  signIn,
  test,
  TOKEN_ROUTE,
  visit,
  visitSignedIn,
} from './testing/fixtures.js';
import { expectNoViolation } from './testing/accessibility.js';

const GUARD = `<ailita-guard required-roles="USER, ADMIN">
  Bare text <p>Secret</p><p slot="fallback">Keep out</p><p slot="loading">Wait</p>
</ailita-guard>`;

/** Serves the page with this in its body, and with no script of the host's. */
function writePage(site, markup) {
  site.app.get('/page', (_request, response) =>
    response.send(
      `<!doctype html><html lang="en"><title>Host</title>${site.scriptTag}<main><h1>Host</h1>${markup}</main>`,
    ),
  );

  return `${site.url}/page`;
}

test('the guard shows loading until the session is back, and never the wrong slot', async ({
  page,
  site,
  tenant,
  member,
}) => {
  const admin = await tenant.createMember({ role: 'ADMIN' });
  const shown = () => page.evaluate(() => window.shown);
  let release;

  await visitSignedIn(page, site, admin);

  await page.addInitScript(() => {
    window.shown = [];

    addEventListener('ailita:ready', function look() {
      const text = document.querySelector('main').innerText.replace('Host', '').replace(/\s+/g, ' ').trim();

      if (text !== window.shown.at(-1)) {
        window.shown.push(text);
      }

      requestAnimationFrame(look);
    });
  });

  await page.route(TOKEN_ROUTE, (route) => (release = () => route.continue()));
  await page.goto(writePage(site, GUARD));
  await page.evaluate(() => customElements.whenDefined('ailita-guard').then(() => new Promise(requestAnimationFrame)));
  await expect.poll(() => release).toBeDefined();
  await release();
  await expect.poll(shown).toEqual(['Wait', 'Bare text Secret']);

  await page.evaluate(() => ailita.token.signOut());
  await expect.poll(shown).toEqual(['Wait', 'Bare text Secret', 'Keep out']);

  await signIn(page, member);
  await expect(page.getByText('Secret')).toBeHidden();
  await page.locator('ailita-guard').evaluate((guard) => guard.setAttribute('required-roles', 'USER'));
  await expect(page.getByText('Secret')).toBeVisible();

  await page.route(TOKEN_ROUTE, (route) => route.abort());
  await page.reload();
  await page.evaluate(() =>
    Promise.all([ailita.ready, customElements.whenDefined('ailita-guard')]).then(
      () => new Promise(requestAnimationFrame),
    ),
  );

  expect(await shown()).toEqual(['Wait']);
});

test('the user button gives sign-in, console, admin and sign-out with no script, by keyboard', async ({
  page,
  site,
  tenant,
  member,
}) => {
  const admin = await tenant.createMember({ role: 'ADMIN' });
  const avatar = button(page, 'Account menu for Pat Doe');
  const press = async (...keys) => {
    for (const key of keys) {
      await page.keyboard.press(key);
    }
  };

  async function openMenu() {
    await expect(avatar).toBeFocused();
    await press('Enter');
    await expect(page.getByRole('menuitem').first()).toBeFocused();
  }

  await page.goto(
    writePage(site, '<div style="overflow: hidden; height: 50px"><ailita-user-button></ailita-user-button></div>'),
  );
  await button(page, 'Sign in').press('Enter');
  await fillAndSubmit(page, { Email: admin.email, Password: PASSWORD });
  await openMenu();
  await expect(page.getByRole('menu')).toBeInViewport({ ratio: 1 });
  await expectNoViolation(page, 'ailita-user-button');
  await press('Escape');

  for (const [keys, name] of [
    [['Enter'], 'Your account'],
    [['ArrowDown', 'Enter'], 'Administration'],
  ]) {
    await openMenu();
    await press(...keys);
    await expect(page.getByRole('dialog', { name })).toBeVisible();
    await press('Escape');
  }

  await openMenu();
  await press('End', 'Enter');
  await expect(button(page, 'Sign in')).toBeFocused();
  await signIn(page, member);
  await avatar.click();

  await expect(page.getByRole('menuitem')).toHaveText(['Manage your account', 'Sign out']);
});

test("an element whose code failed says so and tries again, and its menu's Escape spares a host's dialog", async ({
  page,
  site,
  member,
}) => {
  await visitSignedIn(page, site, member);
  await page.clock.install();
  await page.route('**/chunks/page-*', (route) => route.abort(), { times: 1 });

  const failure = await page.evaluate(() => {
    const dialog = document.body.appendChild(document.createElement('dialog'));

    dialog.innerHTML = '<ailita-user-button></ailita-user-button>';
    dialog.showModal();

    return new Promise((resolve) => dialog.addEventListener('ailita-error', ({ detail }) => resolve(detail)));
  });

  expect(failure).toMatchObject({ code: 'network', message: 'Cannot load <ailita-user-button>.' });

  await page.clock.fastForward(5000);
  await button(page, 'Account menu for Pat Doe').click();
  await expect(page.getByRole('menuitem').first()).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('menu')).toBeHidden();
  await expect(page.locator('dialog')).toBeVisible();
});

test('every element of the manual loads its own code when it is added, and shows its data', async ({
  page,
  site,
  tenant,
}) => {
  const admin = await tenant.createMember({ role: 'ADMIN' });
  const about = `member-id="${admin.id}"`;

  const elements = {
    login: 'Sign in to Acme',
    signup: 'Create your account',
    'forgot-password': 'Reset your password',
    'admin-setup': 'Email',
    profile: 'First name',
    password: 'Password',
    'email-change': admin.email,
    sessions: 'This device',
    'totp-setup': 'Authenticator app',
    passkeys: 'Passkey',
    users: admin.email,
    [`user-detail ${about}`]: admin.email,
    [`user-actions ${about}`]: 'Sign out everywhere',
    'merchant-settings': 'Allowed origins',
    roles: 'ADMIN',
    'audit-log': 'ailita:sign-in',
    'verify resource="ailita.keys" action="create" force-step-up': 'Password',
  };

  await visitSignedIn(page, site, admin);

  for (const [tag, text] of Object.entries(elements)) {
    await visit(page, site);
    await page.evaluate((markup) => (document.querySelector('main').innerHTML = markup), `<ailita-${tag}>`);
    await expect(page.getByText(text).filter({ visible: true }).first(), tag).toBeVisible();
  }

  await page.evaluate(async (email) => {
    const { payload: step } = await ailita.auth.login({ email });

    document.body.append(Object.assign(document.createElement('ailita-challenge'), { step, email }));
  }, admin.email);

  await expect(page.getByRole('heading', { name: 'Check your email' })).toBeVisible();
});
