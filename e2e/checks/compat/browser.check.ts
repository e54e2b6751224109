import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeJwt } from 'jose';
import { builtRelease, RELEASES } from '../../../scripts/releases.js';
import { expect, test as base, WORKING_TREE } from './testing/fixtures.js';
import { startSite } from './testing/site.js';
import { PASSWORD, Tenant } from './testing/tenant.js';

const EMAIL = 'pat@example.com';

const accessToken = (page) => page.evaluate(() => ailita.token.getAccessToken());
const sessionOf = async (page) => decodeJwt(await accessToken(page)).sid;

async function signInByModal(page, site) {
  await page.goto(site.url);
  await page.getByRole('button', { name: 'Open' }).click();
  await page.getByLabel('Email', { exact: true }).fill(EMAIL);
  await page.getByLabel('Password', { exact: true }).fill(PASSWORD);
  await page.keyboard.press('Enter');

  expect(await page.evaluate(() => window.opened)).toMatchObject({ payload: [{ member: { email: EMAIL } }] });
}

/** Loads the page again, which must get a token for this session from the server. Gives the script's response. */
async function expectSessionAfterReload(page, session) {
  const script = page.waitForResponse('**/ailita.js');
  const refreshed = page.waitForResponse((response) => response.url().endsWith('/auth/token') && response.ok());

  await page.reload();
  await refreshed;

  expect(await page.evaluate(() => ailita.token.getCurrentMember())).toMatchObject({ member: { email: EMAIL } });
  expect(await sessionOf(page)).toBe(session);

  return script;
}

for (const release of RELEASES) {
  const test = base.extend({
    async site({ page }, use) {
      const site = await startSite(join(await builtRelease(release), 'dist/cdn'));
      const thrown = [];

      page.on('pageerror', (error) => thrown.push(error.stack));
      await use(site);
      site.close();

      expect(thrown).toEqual([]);
    },
  });

  test(`a browser that signed in under ${release} is still signed in after the upgrade`, async ({
    page,
    site,
    deploy,
  }) => {
    const scriptOf = (build) => readFileSync(join(build, 'dist/cdn/ailita.js'), 'utf8');
    const released = await builtRelease(release);
    const server = await deploy(released);
    const tenant = await Tenant.create(server, site.url);

    site.scriptTag = tenant.scriptTag;
    await tenant.createMember(EMAIL);
    await server.serve();
    await signInByModal(page, site);

    const session = await sessionOf(page);

    await server.upgradeTo(WORKING_TREE);

    await test.step('on the page that stayed open, with the old token', async () => {
      const reply = await page.evaluate(async (url) => {
        const headers = { Authorization: `Bearer ${await ailita.token.getAccessToken()}` };

        return (await fetch(url, { headers })).json();
      }, `${server.url}/api/v1/users/me`);

      expect(reply).toMatchObject({ email: EMAIL });
    });

    await test.step('with the old script, from the cache', async () => {
      const script = await expectSessionAfterReload(page, session);

      expect(await script.text()).toBe(scriptOf(released));
    });

    await test.step('with the new script', async () => {
      await (await page.context().newCDPSession(page)).send('Network.clearBrowserCache');

      const script = await expectSessionAfterReload(page, session);

      expect(await script.text()).toBe(scriptOf(WORKING_TREE));
    });
  });

  test(`the script of ${release} on a static host works with the new server`, async ({ page, site, deploy }) => {
    const server = await deploy(WORKING_TREE);
    const tenant = await Tenant.create(server, site.url);
    const action = { resource: 'billing', action: 'delete' };

    site.scriptTag = `<script defer src="${site.staticUrl}/ailita.js" data-slug="acme" data-base-url="${server.url}/api/v1"></script>`;
    await tenant.createMember(EMAIL);
    await server.serve();
    await tenant.addBilling();

    await test.step('it signs in, and stays signed in', async () => {
      await signInByModal(page, site);
      await expectSessionAfterReload(page, await sessionOf(page));
    });

    await test.step('it takes an elevated token from replaceUserToken', async () => {
      const element = '<ailita-verify resource="billing" action="delete" external><p>Content</p></ailita-verify>';

      await page.evaluate((html) => document.body.insertAdjacentHTML('beforeend', html), element);
      await page.getByText('Waiting for the verification').waitFor();

      const elevated = await tenant.administer('POST', `/sessions/${await sessionOf(page)}/elevate`, action);

      await page.evaluate((token) => ailita.replaceUserToken(token), elevated.accessToken);
      await expect(page.getByText('Content')).toBeVisible();

      expect(await accessToken(page)).toBe(elevated.accessToken);
    });

    await test.step('it goes on working with that token', async () => {
      const replies = await page.evaluate(
        async (action) => ({
          sessions: await ailita.session.list(),
          update: await ailita.member.update({ firstName: 'Sam' }),
          stepUp: await ailita.openStepUpModal(action),
        }),
        action,
      );

      expect(replies).toMatchObject({
        sessions: { success: true, payload: [{ current: true }] },
        update: { success: true, payload: { firstName: 'Sam' } },
        stepUp: { success: true, payload: [{ sid: expect.any(String) }] },
      });
    });

    await test.step('it signs out, on the server too', async () => {
      const token = await accessToken(page);

      await page.evaluate(() => ailita.token.signOut());

      await expect.poll(async () => (await server.request('GET', '/users/me', { token })).status).toBe(401);
    });
  });
}
