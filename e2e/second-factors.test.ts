import { readFileSync } from 'node:fs';
import jsQR from 'jsqr';
import { documentedFactor, pushService } from '../src/cli/testing/documented-factor.js';
import { startStandIn } from '../src/server/testing/stand-in.js';
import { authenticatorApp } from '../src/server/testing/test-factors.js';
import {
  button,
  currentMember,
  enterEmailedCode,
  expect,
  expectAccessible,
  field,
  fillAndSubmit,
  openConsole,
  openModal,
  outcomeOfModal,
  PASSWORD,
  rowOf,
  test,
  typeCode,
  visit,
  visitSignedIn,
} from './testing/fixtures.js';

/** Reads the QR code from the pixels on the screen, as a phone would. */
async function scanQrCode(page) {
  const picture = await page.getByRole('img', { name: /QR code/ }).screenshot();

  const { pixels, side } = await page.evaluate(
    async (bytes) => {
      const bitmap = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const context = new OffscreenCanvas(bitmap.width, bitmap.width).getContext('2d');

      context.drawImage(bitmap, 0, 0);

      return { pixels: context.getImageData(0, 0, bitmap.width, bitmap.width).data, side: bitmap.width };
    },
    [...picture],
  );

  return jsQR(pixels, side, side).data;
}

async function enterPassword(page, email) {
  await openModal(page);
  await fillAndSubmit(page, { Email: email, Password: PASSWORD });
}

test('a member adds an authenticator app from its QR code, proving the inbox in place, and saves the backup codes', async ({
  page,
  site,
  server,
  tenant,
  context,
}) => {
  const member = await tenant.createMember({ email: 'rené+bank@example.com' });

  await tenant.configure({
    name: 'Crédit & Co',
    factors: { totp: { appLinks: [{ name: 'Aegis', url: 'https://example.com/app' }] } },
  });
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await openConsole(await visitSignedIn(page, site, member), 'security');
  await button(rowOf(page, 'Authenticator app'), 'Add').click();
  await enterEmailedCode(page, server, member.email);
  await expectAccessible(page, 'Authenticator app');

  const uri = await scanQrCode(page);

  expect(decodeURIComponent(new URL(uri).pathname)).toBe('/Crédit & Co:rené+bank@example.com');
  await expect(page.locator('a[href^=otpauth]')).toHaveAttribute('href', uri);
  await expect(page.getByRole('link', { name: 'Aegis' })).toBeVisible();
  await page.getByText('Cannot scan it?').click();

  expect((await page.locator('code').textContent()).replaceAll(' ', '')).toBe(new URL(uri).searchParams.get('secret'));

  await field(page, 'Verification code').fill(authenticatorApp(uri, server.clock).nextCode());
  await expect(page.locator('code')).toHaveCount(10);
  await expectAccessible(page, 'One last thing');
  await button(page, 'Copy').click();

  const codes = await page.locator('code').allTextContents();
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Download').click()]);

  expect(readFileSync(await download.path(), 'utf8')).toBe(`${codes.join('\n')}\n`);
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(codes.join('\n'));

  await button(page, 'I have saved them').click();
  await expect(rowOf(page, 'Backup codes')).toContainText('10 left');

  expect((await currentMember(page)).member.totpEnabled).toBe(true);

  await button(page, 'Regenerate').click();
  await button(page, 'Make new codes').click();
  await expect(page.locator('code')).toHaveCount(10);

  expect(await page.locator('code').allTextContents()).not.toContain(codes[0]);
});

test('after an emailed code there is no token or cookie before the second factor, which can be switched', async ({
  page,
  site,
  server,
  tenant,
  context,
}) => {
  const { email, backupCodes } = await tenant.memberWithTotp();

  await openModal(await visit(page, site), { email });
  await button(page, 'Email me a code').click();
  await enterEmailedCode(page, server, email);
  await expectAccessible(page, 'Confirm that it is you');

  expect([await context.cookies(), (await currentMember(page)).success]).toEqual([[], false]);

  await button(page, 'Use another method').click();
  await expectAccessible(page, 'Use another method');
  await page.getByRole('button', { name: /Backup codes/ }).click();
  await fillAndSubmit(page, { Code: backupCodes[0].toLowerCase() });

  expect((await outcomeOfModal(page)).success).toBe(true);
});

test('after wrong codes over many sign-ins, the screen counts down', async ({ page, site, tenant }) => {
  const { email, wrongCode, codeAt } = await tenant.memberWithTotp();

  for (let count = 0; count < 10; count += 1) {
    await tenant.verify(await tenant.signIn(email), { method: 'totp', code: wrongCode() });
  }

  await page.clock.install();
  await enterPassword(await visit(page, site), email);
  await typeCode(page, codeAt(1));
  await expect(page.getByRole('timer')).toHaveText(/Try again in 0:[23]\d/);
  await page.clock.runFor(20_000);
  await expect(page.getByRole('timer')).toHaveText(/Try again in 0:[01]\d/);
});

test('where a factor is required, the member enrols inside the sign-in', async ({
  page,
  site,
  server,
  tenant,
  member,
  context,
}) => {
  await tenant.configure({ mfaPolicy: 'REQUIRED', factors: { sms: { enabled: true } } });
  await enterPassword(await visit(page, site), member.email);
  await enterEmailedCode(page, server, member.email);
  await expectAccessible(page, 'Secure your account');
  await page.getByRole('button', { name: /Text message/ }).click();
  await fillAndSubmit(page, { 'Mobile number': '7400' });
  await expect(page.getByRole('alert')).toContainText('with its country code');
  await fillAndSubmit(page, { 'Mobile number': '+44 7400 123456' });
  await page.getByText('+447400123456').waitFor();

  expect(await context.cookies()).toEqual([]);

  await typeCode(page, await server.textedCode());
  await expect(page.locator('code')).toHaveCount(10);

  // The member is in by now, so closing cancels nothing.
  await page.keyboard.press('Escape');

  expect((await outcomeOfModal(page)).payload[0].member.factors).toEqual(['sms', 'backup-code']);

  await page.evaluate(() => ailita.token.signOut());
  await enterPassword(page, member.email);
  await expect.poll(() => server.texts.length).toBe(2);
  await typeCode(page, await server.textedCode());

  expect((await outcomeOfModal(page)).success).toBe(true);
});

test('a trusted browser skips the prompt until the member revokes that', async ({ page, site, tenant }) => {
  const { email, nextCode } = await tenant.memberWithTotp();

  const signInAgain = async () => {
    await page.evaluate(() => ailita.token.signOut());
    await enterPassword(await visit(page, site), ` ${email.toUpperCase()}`);
  };

  await tenant.configure({ trustBrowserDays: 30 });
  await enterPassword(await visit(page, site), email);
  await page.getByLabel('Trust this browser for 30 days').check();
  await field(page, 'Verification code').fill(nextCode());
  await outcomeOfModal(page);

  for (let round = 0; round < 2; round += 1) {
    await signInAgain();

    expect((await outcomeOfModal(page)).success).toBe(true);
  }

  await openConsole(page, 'security');
  await button(page, 'Stop trusting').click();
  await page.getByText('is no longer trusted').waitFor();
  await signInAgain();

  await expect(field(page, 'Verification code')).toBeFocused();
});

test("the manual's custom factor is set up through its browser part, and approves a sign-in without one", async ({
  page,
  site,
  server,
  member,
}) => {
  const { configFile, browserPart } = documentedFactor(server.folder);
  const phone = pushService();
  let stopPush;
  const push = await startStandIn((stop) => (stopPush = stop), phone.answer);

  process.env.PUSH_SERVICE_URL = push.url;
  server.plugins = (await import(configFile)).default;
  await server.restart();

  await visitSignedIn(page, site, member);
  await page.addScriptTag({ content: browserPart });
  await page.evaluate(() => ailita.setConfig({ locale: 'de-AT' }));
  await openConsole(page, 'security');
  await button(rowOf(page, 'Bestätigung am Telefon'), 'Hinzufügen').click();
  await field(page, 'Phone id').fill('phone-1');
  await button(page, 'Send a request').click();
  await page.evaluate(() => ailita.setConfig({ locale: undefined }));
  await enterEmailedCode(page, server, member.email);
  await expect.poll(() => push.requests.length).toBeGreaterThan(1);

  phone.decision = 'approved';
  await button(page, 'I have saved them').click();
  await page.evaluate(() => ailita.token.signOut());

  phone.decision = 'denied';
  await enterPassword(await visit(page, site), member.email);
  await expect(page.getByRole('alert')).toHaveText('The request was not approved.');

  phone.decision = 'pending';
  await button(page, 'Ask again').click();
  await page.getByText('Waiting for your approval').waitFor();

  phone.decision = 'approved';

  expect((await outcomeOfModal(page)).success).toBe(true);

  stopPush();
});

test('a host adds and removes an authenticator app without the console', async ({ page, site, server, member }) => {
  const call = (group, name, request) =>
    page.evaluate(([first, second, body]) => ailita[first][second](body), [group, name, request]);

  await visitSignedIn(page, site, member);

  expect(await call('member', 'initTotp')).toMatchObject({
    error: 'insufficient_user_authentication',
    reason: 'mailbox',
  });

  const { challengeId } = (await call('auth', 'reverify', { mailbox: true })).payload;

  await call('auth', 'verifyChallenge', { challengeId, method: 'email', code: await server.codeFor(member.email) });

  const { nextCode } = authenticatorApp((await call('member', 'initTotp')).payload.qrUri, server.clock);

  await call('member', 'verifyTotp', { code: nextCode() });

  expect((await currentMember(page)).member.totpEnabled).toBe(true);

  await call('member', 'removeTotp', { code: nextCode() });

  expect((await currentMember(page)).member.totpEnabled).toBe(false);
});

test('the host hears of the session only after the backup codes have been shown', async ({
  page,
  site,
  server,
  tenant,
  member,
}) => {
  await tenant.configure({ mfaPolicy: 'REQUIRED' });
  await visit(page, site);
  await page.evaluate(() => document.querySelector('main').append(document.createElement('ailita-login')));
  await fillAndSubmit(page, { Email: member.email, Password: PASSWORD });
  await enterEmailedCode(page, server, member.email);
  await page.getByRole('button', { name: 'Authenticator app' }).click();
  await typeCode(
    page,
    authenticatorApp(await page.locator('a[href^=otpauth]').getAttribute('href'), server.clock).nextCode(),
  );
  await button(page, 'I have saved them').waitFor();

  expect(await page.evaluate(() => ailita.token.hasToken())).toBe(false);

  await button(page, 'I have saved them').click();
  await expect.poll(() => page.evaluate(() => ailita.token.hasToken())).toBe(true);
});

test('where there is WebOTP, a texted code is taken from the message', async ({ page, site, server, tenant }) => {
  await tenant.configure({ factors: { sms: { enabled: true } } });

  const device = await tenant.provenDevice();

  await device.request('POST', '/users/me/factors/sms/init', { phone: '+447400123456' });
  await device.request('POST', '/users/me/factors/sms/verify', { code: await server.textedCode() });

  // No desktop browser receives text messages, so this stands in for the phone.
  await page.addInitScript(() => {
    const get = navigator.credentials.get.bind(navigator.credentials);

    window.OTPCredential ??= class {};
    navigator.credentials.get = (options) =>
      options.otp?.transport[0] === 'sms' ? new Promise((resolve) => (window.receiveSms = resolve)) : get(options);
  });

  await enterPassword(await visit(page, site), device.member.email);
  await expect.poll(() => server.texts.length).toBe(2);

  const [, host, code] = /\n@(\S+) #(\d{6})$/.exec(server.texts[1].text);

  expect(host).toBe(new URL(page.url()).hostname);

  await page.evaluate((code) => window.receiveSms({ code }), code);

  expect((await outcomeOfModal(page)).payload[0].member.id).toBe(device.member.id);
});
