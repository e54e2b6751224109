import { openAdmin, test } from './testing/admin.js';
import { button, expect, field, fillAndSubmit, rowOf } from './testing/fixtures.js';

/** Holds back the answer to the next POST to a path. Gives the function that lets it through. */
async function holdSave(page, path) {
  let release;
  const released = new Promise((resolve) => (release = resolve));

  await page.route(`**/api/v1${path}`, async (route) => {
    if (route.request().method() === 'POST') {
      await released;
    }

    await route.continue();
  });

  return release;
}

test.beforeEach(({ page, admin: _admin }) => openAdmin(page, { tab: 'roles' }));

test('a save that ends does not scroll away from the button that the person has gone to', async ({ page }) => {
  const release = await holdSave(page, '/resources');

  await button(page, 'New resource').click();
  await fillAndSubmit(page, { Key: 'billing' });
  await button(page, 'New role').hover();
  release();
  await page.getByText('The resource is saved.').waitFor();
  await page.mouse.down();
  await page.mouse.up();

  await expect(field(page, 'Priority')).toBeVisible();
});

test('a save that ends during a press does not move the button from under it', async ({ page }) => {
  const release = await holdSave(page, '/roles');

  // The press then lasts as long as this test needs.
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await button(page, 'New role').click();
  await fillAndSubmit(page, { Name: 'Finance' });
  await button(rowOf(page, 'Priority 1000'), 'Permissions').hover();

  const saved = page.evaluate(() => new Promise((resolve) => addEventListener('ailita-success', () => resolve())));

  await page.mouse.down();
  release();
  await saved;
  await page.mouse.up();

  await expect(page.getByText('What USER may do')).toBeVisible();
});

test('a save that ends leaves open what the person opened meanwhile', async ({ page }) => {
  const release = await holdSave(page, '/resources');

  await button(page, 'New resource').click();
  await fillAndSubmit(page, { Key: 'billing' });
  await button(rowOf(page, 'ailita.audit'), 'Edit').click();
  release();
  await page.getByText('The resource is saved.').waitFor();

  await expect(page.getByRole('heading', { name: 'ailita.audit' })).toBeVisible();
});
