import {
  button,
  enterEmailedCode,
  expect,
  revokeAllSessions,
  signInWithTotp,
  visit,
  visitSignedIn,
} from './testing/fixtures.js';
import { heard, test } from './testing/react-fixtures.js';
import { serveApp } from './testing/react-site.js';

const coloursOf = (page) =>
  page.evaluate(() =>
    ['--color-primary', '--color-secondary'].map((name) => getComputedStyle(document.body).getPropertyValue(name)),
  );

test('an account page themes the host, finishes a challenge by its id, and hears of the end last', async ({
  page,
  site,
  server,
  tenant,
  bundled,
}) => {
  const admin = await tenant.memberWithTotp({ role: 'ADMIN' });
  const { open, hydrate } = serveApp({ page, site, server }, await bundled(19), 'account');

  await tenant.configure({ primaryColor: '#112233', secondaryColor: '#445566', allowUserDisableTotp: false });
  await signInWithTotp(await visit(page, site), admin);
  await open();
  await hydrate();
  await expect(page.getByRole('note')).toHaveText('Disabling “Authenticator app” is not permitted on this site.');
  await expect(button(page, 'Remove')).toHaveCount(0);

  await expect.poll(() => coloursOf(page)).toEqual(['#112233', '#445566']);
  await page.evaluate(() => window.hooks.merchant.update({ primaryColor: '#778899' }));
  expect(await coloursOf(page)).toEqual(['#778899', '#445566']);
  await page.evaluate(() => window.hooks.setThemed(false));
  await expect.poll(() => coloursOf(page)).toEqual(['', '']);

  await page.evaluate(() => window.hooks.setChallengeId('long gone'));
  await expect(button(page, 'Start again')).toBeVisible();
  expect(await heard(page, 'error')).toEqual(['challenge_expired']);

  await page.evaluate(async ({ hooks } = window) =>
    hooks.setChallengeId((await hooks.user.startEmailChange('new@example.com')).challengeId),
  );
  await enterEmailedCode(page, server, 'new@example.com');
  await expect.poll(() => heard(page, 'changed')).toEqual([true]);

  await revokeAllSessions(server);
  await page.evaluate(() => window.hooks.user.refreshProfile().catch(() => undefined));
  await expect.poll(async () => [...new Set(await heard(page, 'route'))]).toEqual(['guard', 'expired']);
  expect((await heard(page, 'route')).at(-1)).toBe('expired');
});

test('the tag themes the host only if asked, takes roles in any case, and warns of a refused audit entry', async ({
  page,
  site,
  tenant,
  context,
  complaints,
}) => {
  const admin = await tenant.createMember({ role: 'ADMIN' });

  await tenant.configure({ primaryColor: '#112233', secondaryColor: '#445566' });
  await visit(page, site);
  await page.evaluate(() => ailita.trackUserAction({ tag: 'cart:open' }));
  expect(complaints.splice(0)).toEqual([expect.stringContaining('[ailita] trackUserAction:')]);
  expect(await coloursOf(page)).toEqual(['', '']);

  site.scriptTag = site.scriptTag.replace('defer', 'defer data-theme-host');
  await visitSignedIn(page, site, admin);
  await expect.poll(() => coloursOf(page)).toEqual(['#112233', '#445566']);

  // Another tab announces a change, as the admin screens do.
  await tenant.configure({ secondaryColor: '#778899' });
  await (
    await visit(await context.newPage(), site)
  ).evaluate(() => window[Symbol.for('ailita.widget')].client.session.accountChanged());
  await expect.poll(() => coloursOf(page)).toEqual(['#112233', '#778899']);

  await page.bringToFront();
  await page.evaluate(() => {
    document.body.insertAdjacentHTML('beforeend', '<ailita-guard required-roles="admin user">Let in</ailita-guard>');
    void ailita.openAdminModal({ allowedRoles: ['Admin'], tab: 'pwa' });
  });
  await expect(page.locator('ailita-merchant-pwa')).toBeVisible();
  await expect(page.getByText('Let in')).toBeVisible();
});

test('a missing baseUrl gets advice for a bundler, in the console and in the form', async ({
  page,
  site,
  server,
  bundled,
  complaints,
}) => {
  const { open, hydrate } = serveApp({ page, site, server }, await bundled(19), 'guarded', { baseUrl: undefined });
  const advice = 'Give init() or <AilitaProvider> a baseUrl.';

  await open();
  await hydrate();
  await expect(page.getByRole('alert')).toContainText(advice);
  expect([...new Set(complaints.splice(0))]).toEqual([expect.stringContaining(advice)]);
});

test('a wrong slug is reported at start-up on localhost, and costs a visitor elsewhere no request', async ({
  page,
  site,
  server,
  bundled,
  complaints,
}) => {
  const { open, hydrate } = serveApp({ page, site, server }, await bundled(19), 'hooks', { slug: 'nope' });

  await open();
  await hydrate();
  await expect
    .poll(() => complaints)
    .toEqual([expect.stringMatching(/slug given to init\(\) or <AilitaProvider>.*"nope"/)]);
  complaints.length = 0;

  const asked = [];

  await page.route('https://shop.example/**', async (route) =>
    route.fulfill({
      response: await route.fetch({ url: route.request().url().replace('https://shop.example', site.url) }),
    }),
  );
  page.on('request', (request) => request.url().startsWith(server.url) && asked.push(request.url()));
  await page.goto('https://shop.example/react');
  await hydrate();
  await expect(page.locator('#who')).toHaveText('Nobody');
  expect(asked).toEqual([]);
});
