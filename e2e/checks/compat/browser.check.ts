import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { builtRelease, RELEASES } from '../../../scripts/releases.js';
import { EMAIL, expectSessionAfterReload, sessionOf, signInByModal, testWithSiteOf } from './testing/browser.js';
import { expect, WORKING_TREE } from './testing/fixtures.js';
import { Tenant } from './testing/tenant.js';

for (const release of RELEASES) {
  const test = testWithSiteOf(release);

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
}
