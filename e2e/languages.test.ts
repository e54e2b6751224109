import { withBilling } from '../src/server/testing/test-access.js';
import { openAdmin, openTab } from './testing/admin.js';
import {
  button,
  expect,
  expectAccessible,
  field,
  fillAndSubmit,
  openConsole,
  openModal,
  PASSWORD,
  rowOf,
  signIn,
  test,
  visit,
  visitSignedIn,
} from './testing/fixtures.js';

test.use({ locale: 'pt-BR' });

const setConfig = (page, config) => page.evaluate((given) => ailita.setConfig(given), config);
const setPage = (page, attributes) =>
  page.evaluate((given) => void Object.assign(document.documentElement, given), attributes);
const dialog = (page, name) => page.getByRole('dialog', { name });

test('the language is chosen in order, fetched alone, and changes under what was typed', async ({
  page,
  site,
  server,
}) => {
  const fetched = [];
  let release;
  const loginHeld = new Promise((resolve) => (release = resolve));

  page.on('request', (request) =>
    fetched.push(...(/(?<=chunks\/)(?:es|pt|fr|de|ja|ar)(?=-)/.exec(request.url()) ?? [])),
  );
  await page.route('**/chunks/login-*', (route) => loginHeld.then(() => route.continue()));
  await page.route('**/chunks/fr-*', (route) => route.abort());
  await page.setViewportSize({ width: 320, height: 640 });
  await visit(page, site);
  await setPage(page, { lang: 'it' });

  expect(fetched).toEqual([]);

  // The browser's language comes beside the form's code, not after it.
  await openModal(page);
  await expect.poll(() => fetched).toEqual(['pt']);
  release();
  await expect(dialog(page, 'Entrar em Acme')).toBeVisible();
  await field(page, 'E-mail').fill('pat@example.com');
  await page.keyboard.press('Enter');
  await field(page, 'E-mail').focus();

  await setPage(page, { lang: 'ja-JP' });
  await expect(dialog(page, 'Acme にログイン')).toBeVisible();
  await expect(field(page, 'メールアドレス')).toHaveValue('pat@example.com');
  await expect(field(page, 'メールアドレス')).toBeFocused();
  await expect(field(page, 'メールアドレス')).toHaveCSS('-webkit-locale', '"ja"');
  await expect(page.getByRole('alert')).toContainText('パスワードを入力');

  await setConfig(page, { locale: 'de-AT', texts: { 'Sign in to {0}': '<b>{0}</b> Login' } });
  await expect(field(page, 'Passwort')).toBeVisible();
  await expectAccessible(page, '<b>Acme</b> Login');
  await button(page, 'Registrieren').click();
  await expectAccessible(page, 'Konto erstellen');
  await fillAndSubmit(page, { Vorname: 'Pat', Passwort: PASSWORD });
  await expectAccessible(page, 'Prüfen Sie Ihr Postfach');

  expect(await server.subjectsFor('pat@example.com')).toEqual(['Bestätigen Sie Ihre E-Mail-Adresse für Acme']);

  await page.keyboard.type(await server.codeFor('pat@example.com'));
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await openConsole(page, 'security');
  await expect(rowOf(page, 'Authenticator-App')).toContainText('Codes aus einer App');
  await expectAccessible(page, 'Sicherheit');

  expect(fetched).toEqual(['pt', 'ja', 'de']);

  // A file that cannot be fetched leaves English, which runs from the left on any page.
  await visit(page, site);
  await setPage(page, { lang: 'fr', dir: 'rtl' });
  await openConsole(page);
  await expect(dialog(page, 'Your account').getByRole('tablist')).toHaveCSS('direction', 'ltr');

  const keys = await (await page.request.get(`${site.tenant.issuer}/texts.json`)).json();

  expect(keys.screens).toContain('Sign in to {0}');
});

test("Arabic runs from the right, but not in email addresses, administration or the host's content", async ({
  page,
  site,
  tenant,
}) => {
  await withBilling(tenant, { label: 'Billing' });
  await visitSignedIn(page, site, await tenant.createMember({ role: 'ADMIN' }));
  await setConfig(page, { locale: 'ar' });
  await openConsole(page);
  await expectAccessible(page, 'الملف الشخصي');
  await expect(field(page, 'الاسم الأول')).toHaveCSS('direction', 'rtl');
  await expect(field(page, 'الهاتف')).toHaveCSS('direction', 'ltr');
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('ArrowLeft');
  await expect(rowOf(page, 'هذا الجهاز')).toContainText('آخر نشاط: الآن');
  await page.keyboard.press('Escape');

  await setPage(page, { dir: 'rtl' });
  await openAdmin(page);
  await openTab(page, 'API keys');
  await expect(page.locator('ailita-api-keys h3')).toHaveCSS('direction', 'ltr');
  await expect(dialog(page, 'Administration').locator('.workspace')).not.toContainText(/\p{Script=Arabic}/u);
  await page.keyboard.press('Escape');
  await setPage(page, { dir: 'ltr' });

  await page.evaluate(() => void ailita.openStepUpModal({ forceStepUp: true }));
  await expectAccessible(page, 'أدخل كلمة المرور');
  await page.keyboard.press('Escape');

  // The server's English sentence, with a value in it.
  await page.evaluate(() => {
    document.querySelector('main').innerHTML =
      '<ailita-verify resource="billing" action="update"><p slot="description">Ours</p></ailita-verify>';
  });
  await signIn(page, await tenant.createMember());
  await expect(page.getByRole('alert')).toHaveText('لا تسمح لك أدوارك بتغيير «\u2068Billing\u2069».');
  await expect(page.getByRole('alert')).toHaveCSS('direction', 'rtl');
  await expect(page.getByText('Ours')).toHaveCSS('direction', 'ltr');
});

test("an error is translated by its code and reason, and a host's own wording still wins", async ({
  page,
  site,
  member,
}) => {
  const message = 'Reworded by a later server: Billing.';
  const refusal = { error: 'forbidden', reason: 'cannot_update', values: ['Billing'], message };

  await page.route('**/auth/login', (route) =>
    route.fulfill({ status: 403, json: refusal, headers: { 'Access-Control-Allow-Origin': '*' } }),
  );

  await setConfig(await visit(page, site), { locale: 'de' });
  await openModal(page);
  await fillAndSubmit(page, { 'E-Mail': member.email, Passwort: PASSWORD });
  await expect(page.getByRole('alert')).toHaveText(/^Ihre Rollen .*Billing/);

  await setConfig(page, { texts: { 'Your roles do not allow you to update {0}.': 'No changes to {0}.' } });
  await expect(page.getByRole('alert')).toHaveText('No changes to Billing.');

  await setConfig(page, { texts: { [message]: 'Ask your manager.' } });
  await expect(page.getByRole('alert')).toHaveText('Ask your manager.');
});
