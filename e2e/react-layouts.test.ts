import { requireStepUp } from 'ailita/verify';
import { withBilling } from '../src/server/testing/test-access.js';
import { button, expect, field, signInWithTotp, typeCode, visit, visitSignedIn } from './testing/fixtures.js';
import { heard, test as base } from './testing/react-fixtures.js';
import { serveApp } from './testing/react-site.js';

const test = base.extend({
  /** Opens a scene. */
  show: ({ page, site, server, bundled }, use) =>
    use(async (scene, version = 19) => {
      const { open, hydrate } = serveApp({ page, site, server }, await bundled(version), scene);

      await open();
      await hydrate();
    }),

  /** A member with an authenticator app, signed in on the page. */
  async owner({ page, site, tenant }, use) {
    const owner = await tenant.memberWithTotp();

    await signInWithTotp(await visit(page, site), owner);
    await use(owner);
  },
});

for (const version of [18, 19]) {
  test(`React ${version} mounts a layout at once, and other children only when verified`, async ({
    page,
    owner,
    show,
  }) => {
    const [own, gate] = [page.getByTestId('own'), page.getByTestId('gate')];
    const state = own.locator('output');
    const requested = [];

    page.on('request', (request) => request.url().endsWith('?protected') && requested.push(request.url()));

    await show('prompt', version);
    await expect(state).toHaveText('verification,totp');
    await expect(own.getByRole('heading')).toHaveText('Confirm that it is you');
    await expect(button(own, 'Back')).toHaveCount(0);

    await button(own, 'Use another method').click();
    await expect(state).toHaveText('list,totp');
    await own.getByRole('button', { name: 'Backup code' }).click();
    await expect(field(own, 'Code')).toBeFocused();
    await button(own, 'Use another method').click();
    await button(own, 'Back').click();
    await expect(state).toHaveText(/^verification,backup/);
    await button(own, 'Use another method').click();
    await own.getByRole('button', { name: 'Authenticator app' }).click();

    const wrong = owner.wrongCode();

    await expect(field(own, 'Verification code')).toBeFocused();
    await page.keyboard.type(wrong);
    await expect(state).toHaveText(`verification,totp,${wrong},That code is wrong or has expired.`);
    expect(await heard(page, 'error')).toEqual([[true, 'invalid_code']]);

    const code = owner.nextCode();

    await field(own, 'Verification code').fill(code);
    await expect(state).toHaveText(`verification,totp,${code},done`);
    await expect.poll(() => heard(page, 'code')).toEqual([code]);
    await expect(own).toContainText('Verified.');

    expect([await heard(page, 'mounted'), requested]).toEqual([[], []]);
    await field(gate, 'Verification code').fill(owner.nextCode());
    await expect(gate.getByText('Behind the gate')).toBeVisible();
  });
}

test("React 18's legacy root mounts no protected child before the verification", async ({
  page,
  site,
  server,
  bundled,
  owner,
  complaints,
}) => {
  const { open, renderLegacy } = serveApp({ page, site, server }, await bundled(18), 'prompt');
  const gate = page.getByTestId('gate');

  await open();
  await renderLegacy();
  await expect(field(gate, 'Verification code')).toBeVisible();
  expect(await heard(page, 'mounted')).toEqual([]);
  await expect(page.getByText('Behind the gate')).toHaveCount(0);

  await field(gate, 'Verification code').fill(owner.nextCode());
  await expect(gate.getByText('Behind the gate')).toBeVisible();
  expect(complaints.splice(0)).toEqual([expect.stringContaining('ReactDOM.render is no longer supported')]);
});

test('an inline flow verifies first, and only then mounts its content', async ({ page, owner, show }) => {
  await show('vault');
  await expect(field(page, 'Verification code')).toBeFocused();
  await expect(page.getByRole('heading', { name: 'Vault' })).toBeVisible();
  await expect(button(page, 'Back')).toHaveCount(0);
  expect(await heard(page, 'mounted')).toEqual([]);

  await typeCode(page, owner.nextCode());
  await expect(page.getByText('The jewels')).toBeVisible();
  await expect(field(page, 'Verification code')).toHaveCount(0);
  expect(await heard(page, 'verified')).toEqual([{ sid: expect.any(String) }]);

  await page.addScriptTag({ url: `${owner.device.tenant.issuer}/ailita.js` });
  await page.evaluate(() => ailita.token.signOut());
  await expect(button(page, 'Sign in')).toBeVisible();
  await expect(page.getByText('The jewels')).toHaveCount(0);
});

test('it asks nothing of a member who has no second factor', async ({ page, site, member, show }) => {
  await visitSignedIn(page, site, member);
  await show('vault');
  await expect(page.getByText('The jewels')).toBeVisible();
  expect(await heard(page, 'verified')).toEqual([]);
});

test('a step-up that ailita.fetch meets is asked in the inline flow that holds the focus', async ({
  page,
  site,
  server,
  tenant,
  owner,
  show,
}) => {
  const { checker } = await withBilling(tenant);
  const guard = requireStepUp('billing', 'delete', { url: server.url, apiKey: checker.apiKey, now: server.clock.now });
  const [first, second] = [page.getByTestId('first'), page.getByTestId('second')];

  site.app.post('/api/delete', guard, (_request, response) => response.sendStatus(200));
  await show('orders');

  await button(page, 'Delete first').click();
  await expect(field(first, 'Verification code')).toBeFocused();
  await button(first, 'Back').click();
  await expect.poll(() => heard(page, 'first')).toEqual([401]);
  expect(await heard(page, 'cancel')).toEqual(['first']);

  await field(page, 'Note second').fill('Kept');
  await button(page, 'Delete second').click();
  await expect(field(second, 'Verification code')).toBeFocused();
  await expect(field(page, 'Note second')).toBeHidden();
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await typeCode(page, owner.nextCode());
  await expect.poll(() => heard(page, 'second')).toEqual([200]);
  await expect(field(page, 'Note second')).toHaveValue('Kept');

  await button(page, 'Delete outside').click();
  await expect(field(page.getByRole('dialog'), 'Verification code')).toBeFocused();
  await typeCode(page, owner.nextCode());
  await expect.poll(() => heard(page, 'outside')).toEqual([200]);
});
