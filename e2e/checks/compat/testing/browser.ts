import { join } from 'node:path';
import { decodeJwt } from 'jose';
import { builtRelease } from '../../../../scripts/releases.js';
import { expect, test as base } from './fixtures.js';
import { startSite } from './site.js';
import { PASSWORD } from './tenant.js';

export const EMAIL = 'pat@example.com';

export const accessToken = (page) => page.evaluate(() => ailita.token.getAccessToken());
export const sessionOf = async (page) => decodeJwt(await accessToken(page)).sid;

export async function signInByModal(page, site) {
  await page.goto(site.url);
  await page.getByRole('button', { name: 'Open' }).click();
  await page.getByLabel('Email', { exact: true }).fill(EMAIL);
  await page.getByLabel('Password', { exact: true }).fill(PASSWORD);
  await page.keyboard.press('Enter');

  expect(await page.evaluate(() => window.opened)).toMatchObject({ payload: [{ member: { email: EMAIL } }] });
}

export async function typeCode(page, code) {
  await expect(page.getByLabel('Verification code', { exact: true })).toBeFocused();
  await page.keyboard.type(code);
}

/** Loads the page again, which must get a token for this session from the server. Gives the script's response. */
export async function expectSessionAfterReload(page, session) {
  const script = page.waitForResponse('**/ailita.js');
  const refreshed = page.waitForResponse((response) => response.url().endsWith('/auth/token') && response.ok());

  await page.reload();
  await refreshed;

  expect(await page.evaluate(() => ailita.token.getCurrentMember())).toMatchObject({ member: { email: EMAIL } });
  expect(await sessionOf(page)).toBe(session);

  return script;
}

/** Tests with a `site` whose static host has this release's files. Nothing may be thrown at its page. */
export function testWithSiteOf(release) {
  return base.extend({
    async site({ page }, use) {
      const site = await startSite(join(await builtRelease(release), 'dist/cdn'));
      const thrown = [];

      page.on('pageerror', (error) => thrown.push(error.stack));
      await use(site);
      site.close();

      expect(thrown).toEqual([]);
    },
  });
}
