import { listCutShort, samplePath } from '../src/server/features/import-export/import/testing/importer.js';
import { openAdmin, test } from './testing/admin.js';
import { button, expect, field } from './testing/fixtures.js';

test('an import that stops midway shows how many are in, and where it stopped', async ({ page, admin: _admin }) => {
  const fact = (name) => page.locator('dl > div', { has: page.getByText(name, { exact: true }) }).locator('dd');

  async function preview(text) {
    await field(page, 'File').setInputFiles({ name: 'a.json', mimeType: 'text/plain', buffer: Buffer.from(text) });
    await button(page, 'Preview').click();
  }

  const answerOnce = (...lines) =>
    page.route(
      '**/users/import?dryRun=false',
      (route) =>
        route.fulfill({
          headers: { 'Access-Control-Allow-Origin': '*' },
          body: lines.map((line) => `${JSON.stringify(line)}\n`).join(''),
        }),
      { times: 1 },
    );

  await openAdmin(page, { tab: 'members' });
  await button(page, 'Import').click();

  await test.step('a damaged file is not offered for import', async () => {
    await preview(listCutShort(260));
    await expect(page.getByRole('alert')).toContainText('cut short');
    await expect(fact('Will be imported')).toHaveText('260');
    await expect(fact('Stopped at row')).toHaveText('261');
    await expect(button(page, 'Preview')).toBeVisible();
  });

  await test.step('the database fails', async () => {
    const counts = { imported: 250, skipped: 0, errorCount: 0, unverified: 0, stoppedAtRow: 251 };
    const report = { format: 'auth0', errors: [], preview: [], roles: [], ...counts };

    await answerOnce({ report }, { error: 'unavailable', message: 'The server cannot use its database.' });
    await preview(`${listCutShort(260)}7]`);
    await button(page, 'Import 260 members').click();
    await expect(fact('Imported')).toHaveText('250');
    await expect(fact('Stopped at row')).toHaveText('251');
    await expect(page.getByText('The import is done.')).toBeHidden();
  });

  await test.step('the connection breaks', async () => {
    await answerOnce({ progress: 0.9, imported: 250, nextRow: 251 });
    await button(page, 'Preview').click();
    await button(page, 'Import 260 members').click();
    await expect(fact('Imported')).toHaveText('At least 250');
    await expect(fact('Last seen at row')).toHaveText('251');
  });
});

test("one of Auth0's files warns of what it lacks, and both are joined", async ({ page, admin: _admin }) => {
  await openAdmin(page, { tab: 'members' });
  await button(page, 'Import').click();
  await field(page, 'File').setInputFiles(samplePath('auth0.ndjson'));
  await button(page, 'Preview').click();
  await expect(page.getByText('does not say who is blocked')).toBeVisible();

  await field(page, 'File').setInputFiles(['auth0-profiles.ndjson', 'auth0.ndjson'].map(samplePath));
  await page.getByLabel('Encoding').selectOption('windows-1251');
  await button(page, 'Preview').click();
  await expect(page.getByText('Password, Authenticator app')).toBeVisible();
  await expect(page.getByText('does not say who is blocked')).toBeHidden();
  await button(page, 'Import 2 members').click();
  await expect(page.getByText('The import is done.')).toBeVisible();
});
