import { PAGE } from '../src/server/testing/test-factors.js';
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
  test as base,
  visit,
  visitSignedIn,
} from './testing/fixtures.js';

/** Counts the prompts. Nobody picks from autofill unless the test says so, and the next prompts can be dismissed. */
function watchPrompts() {
  const get = navigator.credentials.get.bind(navigator.credentials);

  Object.assign(window, { prompts: [], dismissals: 0, picksFromAutofill: false });

  navigator.credentials.get = (options) => {
    const prompt = { kind: options.mediation ?? 'modal', isOpen: true };
    const wait = () =>
      new Promise((_, reject) => options.signal.addEventListener('abort', () => reject(options.signal.reason)));

    if (window.prompts.some(({ isOpen }) => isOpen)) {
      return Promise.reject(new DOMException('A request is already pending.', 'OperationError'));
    }

    window.prompts.push(prompt);

    const isDismissed = prompt.kind === 'modal' && (window.dismissals -= 1) >= 0;
    const answer = () => (prompt.kind === 'conditional' && !window.picksFromAutofill ? wait() : get(options));

    return (isDismissed ? Promise.reject(new DOMException('Dismissed', 'NotAllowedError')) : answer()).finally(
      () => (prompt.isOpen = false),
    );
  };
}

const test = base.extend({
  /** Chromium's virtual authenticator. */
  authenticator: [
    async ({ page, context }, use) => {
      const devtools = await context.newCDPSession(page);
      const options = {
        protocol: 'ctap2',
        transport: 'internal',
        hasResidentKey: true,
        hasUserVerification: true,
        isUserVerified: true,
      };

      await devtools.send('WebAuthn.enable');
      await page.addInitScript(watchPrompts);

      const id = await devtools.send('WebAuthn.addVirtualAuthenticator', { options });

      await use({
        passkeys: async () => (await devtools.send('WebAuthn.getCredentials', id)).credentials,
        add: (credential) => devtools.send('WebAuthn.addCredential', { ...id, credential }),
      });
    },
    { auto: true },
  ],
});

const promptsOf = (page) => page.evaluate(() => window.prompts.map(({ kind }) => kind));
const signOut = (page) => page.evaluate(() => ailita.token.signOut());

async function addPasskeyInConsole({ page, site, server, member }) {
  await openConsole(await visitSignedIn(page, site, member), 'security');
  await button(rowOf(page, 'Passkey'), 'Add').click();
  await enterEmailedCode(page, server, member.email);
  await button(page, 'I have saved them').click();
  await button(page, 'Rename').waitFor();
}

test('a passkey is offered after sign-up, added there, and then signs in with one click while autofill waits', async ({
  page,
  site,
  server,
}) => {
  await openModal(await visit(page, site), { view: 'signup' });
  await fillAndSubmit(page, { 'First name': 'Pat', Email: 'pat@example.com', Password: PASSWORD });
  await enterEmailedCode(page, server, 'pat@example.com');
  await expectAccessible(page, 'Sign in faster next time');
  await button(page, 'Add a passkey').click();
  await button(page, 'I have saved them').click();

  expect((await outcomeOfModal(page)).payload[0].member.factors).toContain('passkey');

  await signOut(page);
  await openModal(page);
  await expect.poll(() => promptsOf(page)).toEqual(['conditional']);
  await button(page, 'Sign in with a passkey').click();

  expect((await outcomeOfModal(page)).success).toBe(true);
  expect(await promptsOf(page)).toEqual(['conditional', 'modal']);
});

test('the offer is made once', async ({ page, site, member }) => {
  await visit(page, site);

  for (const isOffered of [true, false]) {
    await openModal(page);
    await fillAndSubmit(page, { Email: member.email, Password: PASSWORD });

    if (isOffered) {
      await button(page, 'Not now').click();
    }

    expect((await outcomeOfModal(page)).success).toBe(true);

    await signOut(page);
  }
});

test("a passkey signs in from the email field's autofill", async ({ page, site, server, member }) => {
  await addPasskeyInConsole({ page, site, server, member });
  await signOut(page);
  await page.evaluate(() => (window.picksFromAutofill = true));
  await openModal(page);

  expect((await outcomeOfModal(page)).payload[0].member.id).toBe(member.id);
  expect(await promptsOf(page)).toEqual(['conditional']);
});

test('a dismissed prompt is no error, and the next try works, alone and as a second factor', async ({
  page,
  site,
  server,
  member,
}) => {
  await addPasskeyInConsole({ page, site, server, member });

  for (const next of ['Sign in with a passkey', 'Use a passkey']) {
    await signOut(page);
    await page.evaluate(() => Object.assign(window, { dismissals: 1, prompts: [] }).length);
    await openModal(page);
    await (next === 'Use a passkey'
      ? fillAndSubmit(page, { Email: member.email, Password: PASSWORD })
      : button(page, next).click());
    await expect.poll(() => promptsOf(page)).toContain('modal');
    await expect(button(page, next)).toBeEnabled();
    await expect(page.getByRole('alert')).toHaveCount(0);
    await button(page, next).click();

    expect((await outcomeOfModal(page)).success).toBe(true);
  }
});

test('a press while autofill is just starting still opens the prompt', async ({ page, site, server, member }) => {
  await addPasskeyInConsole({ page, site, server, member });
  await signOut(page);

  // The second time that the browser is asked about autofill, the library is about to begin.
  await page.evaluate(() => {
    window.questions = 0;
    PublicKeyCredential.isConditionalMediationAvailable = () =>
      (window.questions += 1) === 2
        ? new Promise((resolve) => (window.answer = () => resolve(true)))
        : Promise.resolve(true);
  });

  await openModal(page);
  await page.waitForFunction(() => window.answer);
  await Promise.all([page.waitForResponse('**/auth/passkey'), button(page, 'Sign in with a passkey').click()]);
  await page.evaluate(() => window.answer());

  expect((await outcomeOfModal(page)).success).toBe(true);
});

test('a passkey is renamed and removed, and picking it afterwards is explained', async ({
  page,
  site,
  server,
  member,
  authenticator,
}) => {
  await addPasskeyInConsole({ page, site, server, member });

  const [passkey] = await authenticator.passkeys();

  await button(page, 'Add another').click();
  await expect(page.getByRole('alert')).toContainText('has a passkey for your account already');
  await button(page, 'Cancel').click();
  await button(page, 'Rename').click();
  await fillAndSubmit(page, { Name: '<b>Laptop</b>' });
  await button(rowOf(page, '<b>Laptop</b>'), 'Remove').click();
  await expect(page.getByRole('alert')).toContainText('Remove “<b>Laptop</b>”?');
  await button(page, 'Remove').click();
  await page.getByText('is removed').waitFor();
  await expect.poll(authenticator.passkeys).toEqual([]);

  // As on another device, which has not heard of the removal.
  await authenticator.add(passkey);
  await signOut(page);
  await openModal(page);
  await button(page, 'Sign in with a passkey').click();
  await expect(page.getByRole('alert')).toContainText('may have been removed');
  await expect.poll(authenticator.passkeys).toEqual([]);
  await fillAndSubmit(page, { Email: member.email, Password: PASSWORD });
  await button(page, 'Not now').click();

  expect((await currentMember(page)).success).toBe(true);
});

test('on 127.0.0.1, or outside the relying party, the message says what to use', async ({ page, site, tenant }) => {
  const onIpAddress = `http://127.0.0.1:${site.port}`;

  await tenant.configure({ allowedOrigins: [site.url, onIpAddress], factors: { passkey: { rpId: 'example.com' } } });

  for (const [url, advice] of [
    [onIpAddress, 'Use localhost'],
    [site.url, 'Use a page on example.com'],
  ]) {
    await openModal(await visit(page, { url }));
    await expect(field(page, 'Email')).toBeFocused();
    await button(page, 'Sign in with a passkey').click();
    await expect(page.getByRole('alert')).toContainText(advice);

    expect(await promptsOf(page)).toEqual([]);
  }
});

test("a passkey on the device follows the member's name, and another site's on the same domain is left alone", async ({
  page,
  site,
  server,
  member,
  authenticator,
}) => {
  await addPasskeyInConsole({ page, site, server, member });
  await page.getByRole('tab', { name: 'Profile' }).click();
  await fillAndSubmit(page, { 'First name': 'Zoë', 'Last name': 'Renamed' });
  await expect.poll(authenticator.passkeys).toMatchObject([{ userName: member.email, userDisplayName: 'Zoë Renamed' }]);

  const other = await server.createTenant({ slug: 'other', origins: [site.url] });

  site.scriptTag = `<script defer src="${other.issuer}/ailita.js"></script>`;

  await openModal(await visit(page, site));
  await button(page, 'Sign in with a passkey').click();
  await expect(page.getByRole('alert')).toContainText('may have been removed');

  expect(await authenticator.passkeys()).toHaveLength(1);
});

test('without WebAuthn there is no passkey button, and the second step begins with another method', async ({
  page,
  site,
  tenant,
}) => {
  await tenant.configure({ allowedOrigins: [site.url, PAGE.Origin] });

  const member = await tenant.memberWithPasskey();

  await page.addInitScript(() => delete window.PublicKeyCredential);
  await openModal(await visit(page, site));
  await field(page, 'Email').waitFor();
  await expect(page.getByRole('button', { name: /passkey/ })).toHaveCount(0);
  await fillAndSubmit(page, { Email: member.email, Password: PASSWORD });

  await expect(field(page, 'Code')).toBeFocused();
  await expect(button(page, 'Use another method')).toHaveCount(0);
});
