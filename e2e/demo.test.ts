import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { runCliForJson, startCli } from '../src/cli/testing/run-cli.js';
import { freePort } from '../src/server/testing/free-port.js';
import { button, expect, field, fillAndSubmit, PASSWORD, test as base } from './testing/fixtures.js';
import { offerToInstall, untilControlled, workersOf } from './testing/pwa.js';

/** The two programs that `npm start` runs, on free ports and with new data. */
const test = base.extend({
  async demo({}, use) {
    const cwd = mkdtempSync(join(tmpdir(), 'ailita-demo-'));
    const settings = { PORT: String(await freePort()), DEMO_PORT: String(await freePort()) };
    const dev = startCli(['dev'], { cwd, settings });

    await dev.printed(/Inbox/);

    const demo = spawn(process.execPath, [resolve('demo/server.js')], { cwd, env: settings });

    await once(demo.stdout, 'data');

    await use({
      url: `http://localhost:${settings.DEMO_PORT}`,

      /** Sends what the admin modal does when only the box is ticked. */
      async turnKitOn() {
        const command = ['key', 'create', '--tenant', 'demo', '--label', 'Test', '--scope', 'admin'];
        const { apiKey } = await runCliForJson(command, { cwd, settings });
        const headers = { 'X-Api-Key': apiKey, 'Content-Type': 'application/json' };
        const merchants = `http://127.0.0.1:${settings.PORT}/api/v1/merchants`;
        const { id } = await (await fetch(`${merchants}/me`, { headers })).json();

        return fetch(`${merchants}/${id}/pwa`, { method: 'PATCH', headers, body: '{"enabled":true}' });
      },
    });

    demo.kill();
    await dev.stop();
    rmSync(cwd, { recursive: true });
  },
});

test("a visitor signs up with the inbox's code, reloads, and the demo's back end accepts the token", async ({
  page,
  demo,
}) => {
  const complaints = [];

  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  await page.goto(demo.url);
  await expect(page.getByText('Nobody is signed in.')).toBeVisible();
  await page.waitForLoadState('networkidle');
  await expect(page.locator('#events')).not.toContainText('ERROR');
  expect([complaints, await workersOf(page)]).toEqual([[], 0]);

  await button(page, 'Call /api/account').click();
  await expect(page.locator('#answer')).toContainText('401');

  const [inbox] = await Promise.all([
    page.waitForEvent('popup'),
    page.getByRole('link', { name: 'Open the inbox' }).click(),
  ]);

  await expect(inbox.getByText('No mail yet')).toBeVisible();
  await button(page, 'Create an account').click();
  await fillAndSubmit(page, { 'First name': 'Pat', 'Last name': 'Doe', Email: 'pat@example.com', Password: PASSWORD });

  // The page's own link is inert behind the modal, so the code's screen has one too.
  await expect(page.getByRole('link', { name: 'Open the development inbox' })).toHaveAttribute('href', inbox.url());
  await field(page, 'Verification code').fill(await inbox.locator('.code').textContent());
  await expect(page.getByText('Signed in as Pat Doe.')).toBeVisible();

  await page.reload();
  await expect(page.getByText('Signed in as Pat Doe.')).toBeVisible();
  await button(page, 'Call /api/account').click();
  await expect(page.locator('#answer')).toContainText('200 { "greeting": "Hello, Pat Doe"');

  await button(page, 'Get a pretend authenticator').click();
  await expect(page.locator('#phone strong')).toHaveText(/^\d{6}$/);
  await button(page, 'Send').click();
  await expect(page.getByText('Create: Money transfer')).toBeVisible();
  await field(page, 'Verification code').fill(await page.locator('#phone strong').textContent());
  await expect(page.locator('#transfer-result')).toHaveText('Sent $50, confirmed by totp.');

  await button(page, 'Show my statement').click();
  await expect(page.locator('ailita-verify').getByText('View: Bank statement')).toBeVisible();

  await button(page, 'Sign out').click();
  await expect(page.locator('#events li').first()).toContainText('unauthenticated');

  await page.locator('#language').selectOption('de');
  await button(page, 'Sign in').click();
  await field(page, 'Passwort').press('Escape');
  await page.getByRole('link', { name: 'Elements' }).click();
  await expect(field(page, 'Password')).toBeVisible();

  expect((await demo.turnKitOn()).status).toBe(200);
  await page.goto(demo.url);
  await untilControlled(page);
  await offerToInstall(page);
  await expect(button(page, 'Install app')).toBeVisible();
});
