import { button, test as base, visitSignedIn } from './fixtures.js';

export const test = base.extend({
  /** An admin, signed in on the page. */
  async admin({ page, site, tenant }, use) {
    const admin = await tenant.createMember({ email: 'admin@example.com', role: 'ADMIN' });

    await visitSignedIn(page, site, admin);
    await use(admin);
  },

  key: async ({ tenant }, use) => use(await tenant.backEnd()),
});

export async function openAdmin(page, options = undefined) {
  await page.evaluate((given) => void (window.opened = ailita.openAdminModal(given)), options);
  await page.getByRole('tablist').waitFor();
}

export const openTab = (page, name) => page.getByRole('tab', { name }).click();

/** Presses a button, and then the one of the same name with which its question is confirmed. */
export async function confirm(scope, name, confirmation = name) {
  await button(scope, name).click();
  await button(scope.locator('form'), confirmation).click();
}
