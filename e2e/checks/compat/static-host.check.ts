import { URI } from 'otpauth';
import { RELEASES } from '../../../scripts/releases.js';
import {
  accessToken,
  EMAIL,
  expectSessionAfterReload,
  sessionOf,
  signInByModal,
  testWithSiteOf,
  typeCode,
} from './testing/browser.js';
import { expectOnlyCorrections, SCRIPT_CORRECTIONS } from './testing/corrections.js';
import { expect, WORKING_TREE } from './testing/fixtures.js';
import { CODE, Tenant } from './testing/tenant.js';

const STEPPED_UP = { success: true, payload: [{ sid: expect.any(String) }] };
const LOST_ELEVATION = "script: an elevated token does not outlast a call about the member's account";

for (const release of RELEASES) {
  const test = testWithSiteOf(release);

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

    await test.step('it takes the action with that token, and asks nothing', async () => {
      expect(await page.evaluate((action) => ailita.openStepUpModal(action), action)).toMatchObject(STEPPED_UP);
    });

    await test.step('it goes on working', async () => {
      const elevated = await accessToken(page);

      const replies = await page.evaluate(async () => ({
        sessions: await ailita.session.list(),
        update: await ailita.member.update({ firstName: 'Sam' }),
        otherAction: await ailita.openStepUpModal({ resource: 'billing', action: 'read' }),
      }));

      expect(replies).toMatchObject({
        sessions: { success: true, payload: [{ current: true }] },
        update: { success: true, payload: { firstName: 'Sam' } },
        otherAction: STEPPED_UP,
      });

      expectOnlyCorrections(
        (await accessToken(page)) === elevated ? [] : [LOST_ELEVATION],
        SCRIPT_CORRECTIONS,
        release,
      );
    });

    await test.step('it steps up by its own screens, with a new authenticator app', async () => {
      const steppedUp = page.evaluate((action) => ailita.openStepUpModal({ ...action, forceStepUp: true }), action);

      await typeCode(page, await server.readEmail(EMAIL, CODE));
      await page.getByRole('button', { name: /Authenticator app/ }).click();
      await typeCode(page, URI.parse(await page.locator('a[href^=otpauth]').getAttribute('href')).generate());
      await page.getByRole('button', { name: 'I have saved them' }).click();

      expect(await steppedUp).toMatchObject(STEPPED_UP);
    });

    await test.step('it signs out, on the server too', async () => {
      const token = await accessToken(page);

      await page.evaluate(() => ailita.token.signOut());

      await expect.poll(async () => (await server.request('GET', '/users/me', { token })).status).toBe(401);
    });
  });
}
