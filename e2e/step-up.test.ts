import { requireStepUp } from 'ailita/verify';
import express from 'express';
import { DELETE_BILLING, READ_BILLING, withBilling } from '../src/server/testing/test-access.js';
import { authenticatorApp } from '../src/server/testing/test-factors.js';
import {
  accessToken,
  button,
  enterEmailedCode,
  expect,
  expectAccessible,
  field,
  fillAndSubmit,
  MINUTE,
  outcomeOfModal,
  PASSWORD,
  signInWithTotp,
  test as base,
  typeCode,
  visit,
  visitSignedIn,
  watchRequests,
} from './testing/fixtures.js';

const test = base.extend({
  /** The resource `billing`, and a route of the host that needs a step-up to delete it. */
  billing: [
    async ({ site, server, tenant }, use) => {
      const billing = await withBilling(tenant, { label: 'Billing' });
      const guard = requireStepUp('billing', 'delete', {
        url: server.url,
        apiKey: billing.checker.apiKey,
        now: server.clock.now,
      });

      site.app.post('/api/delete', guard, express.text(), (request, response) =>
        response.send(`Deleted ${request.body}`),
      );
      await use(billing);
    },
    { auto: true },
  ],

  /** A member with an authenticator app, signed in on the page. */
  async owner({ page, site, tenant }, use) {
    const owner = await tenant.memberWithTotp();

    await signInWithTotp(await visit(page, site), owner);
    await use(owner);
  },
});

const openStepUp = (page, options) =>
  page.evaluate((given) => void (window.opened = ailita.openStepUpModal(given)), options);

/** Starts calls to the guarded route, through `ailita` or an element. */
function startDeleting(page, bodies, through = undefined) {
  return page.evaluate(
    ([all, selector]) => {
      const sender = selector ? document.querySelector(selector) : ailita;
      const send = (body) =>
        sender.fetch('/api/delete', { method: 'POST', body }).then((reply) => (reply.ok ? reply.text() : reply.status));

      window.opened = Promise.all(all.map(send));
    },
    [bodies, through],
  );
}

async function addToPage(page, markup) {
  await page.evaluate(async (html) => {
    window.heard = [];

    for (const type of ['ailita-verified', 'ailita-cancelled', 'ailita-error', 'request-privileged-access']) {
      addEventListener(type, ({ target, detail }) => window.heard.push({ type, id: target.id, ...detail }));
    }

    document.querySelector('main').insertAdjacentHTML('beforeend', html);
    await customElements.whenDefined('ailita-verify');
  }, markup);
}

const heardOf = (page) => page.evaluate(() => window.heard);

test('the modal says what is being approved, and its id is good for that', async ({ page, owner, billing }) => {
  await openStepUp(page, DELETE_BILLING);
  await expectAccessible(page, 'Confirm that it is you');
  await expect(page.getByRole('dialog').getByText('Delete: Billing')).toBeVisible();
  await expect(button(page, 'Use another method')).toBeVisible();
  await typeCode(page, owner.nextCode());

  const { success, payload } = await outcomeOfModal(page);

  expect([success, payload]).toEqual([
    true,
    [{ success: true, sid: expect.any(String), timestamp: expect.any(Number), action: 'delete' }],
  ]);
  expect(
    (
      await billing.checker('POST', '/auth/step-up/verify', {
        ...DELETE_BILLING,
        sid: payload[0].sid,
        memberId: owner.id,
      })
    ).status,
  ).toBe(200);
});

test('it signs the member in first; level 1 then needs no prompt, level 0 is refused, and closing cancels', async ({
  page,
  site,
  member,
}) => {
  await openStepUp(await visit(page, site), READ_BILLING);
  await fillAndSubmit(page, { Email: member.email, Password: PASSWORD });

  expect((await outcomeOfModal(page)).payload[0].sid).toEqual(expect.any(String));
  expect(
    await page.evaluate(() => ailita.openAuthIdpModal({ resource: 'billing', action: 'update', forceStepUp: true })),
  ).toMatchObject({
    success: false,
    error: 'forbidden',
    payload: [],
  });

  await openStepUp(page, { ...READ_BILLING, forceStepUp: true });
  await button(page, 'Cancel').click();

  expect(await outcomeOfModal(page)).toMatchObject({ success: false, error: 'cancelled', payload: [] });
});

test('a member with no factor enrols in the modal, and the request then goes through', async ({
  page,
  site,
  server,
  member,
}) => {
  await startDeleting(await visitSignedIn(page, site, member), ['it']);
  await enterEmailedCode(page, server, member.email);
  await page.getByRole('button', { name: /Authenticator app/ }).click();
  await typeCode(
    page,
    authenticatorApp(await page.locator('a[href^=otpauth]').getAttribute('href'), server.clock).nextCode(),
  );
  await button(page, 'I have saved them').click();

  expect(await outcomeOfModal(page)).toEqual(['Deleted it']);
  expect(JSON.parse(atob((await accessToken(page)).split('.')[1].replace(/-/g, '+').replace(/_/g, '/'))).acr).toBe(
    '2fa',
  );
});

test('ailita.fetch meets the challenge for each request in turn, and a cancel gives the original 401', async ({
  page,
  owner,
}) => {
  await startDeleting(page, ['one', 'two']);

  for (let count = 0; count < 2; count += 1) {
    await expect(field(page, 'Verification code')).toHaveValue('');
    await typeCode(page, owner.nextCode());
  }

  expect(await outcomeOfModal(page)).toEqual(['Deleted one', 'Deleted two']);

  await startDeleting(page, ['three']);
  await button(page, 'Close').click();

  expect(await outcomeOfModal(page)).toEqual([401]);
});

test('<ailita-verify> verifies first and then shows its content, and two on a page do not disturb each other', async ({
  page,
  owner,
}) => {
  const element = (id, action) => `
    <ailita-verify id="${id}" resource="billing" action="${action}" transition="fade" success-delay="50">
      <span slot="title">Title ${id}</span><span slot="footer">Footer ${id}</span><p>Content ${id}</p>
    </ailita-verify>`;

  await addToPage(
    page,
    element('a', 'delete') + element('b', 'delete') + element('c', 'read') + element('d', 'update'),
  );
  await expect(field(page, 'Verification code')).toHaveCount(2);
  await expect(page.getByText('Content c')).toBeVisible();
  await expect(page.locator('#d').getByRole('alert')).toContainText('do not allow you');
  await expect(page.getByText('Footer a')).toBeVisible();

  expect(await page.evaluate(() => document.activeElement.localName)).toBe('body');

  await field(page.locator('#b'), 'Verification code').fill('12');
  await field(page.locator('#a'), 'Verification code').fill(owner.nextCode());
  await expect(page.getByText('Content a')).toBeVisible();
  await expect(page.getByText('Content b')).toBeHidden();
  await expect(field(page.locator('#b'), 'Verification code')).toHaveValue('12');

  expect(await page.evaluate(() => document.querySelector('#a').state)).toMatchObject({
    status: 'verified',
    isVerified: true,
    sid: expect.any(String),
  });

  // The id from that verification serves the first request.
  await startDeleting(page, ['it'], '#a');

  expect(await outcomeOfModal(page)).toEqual(['Deleted it']);

  await page.evaluate(() => ailita.token.signOut());
  await expect(page.getByText(/Content/).filter({ visible: true })).toHaveCount(0);
});

test('with on-demand it turns to verification and back, with the content as it was', async ({ page, owner }) => {
  await addToPage(
    page,
    '<ailita-verify id="v" resource="billing" action="delete" on-demand><label>Note <input /></label></ailita-verify>',
  );
  await field(page, 'Note').fill('typed');
  await startDeleting(page, ['it'], '#v');
  await expect(field(page, 'Note')).toBeHidden();
  await button(page, 'Back').click();

  expect(await outcomeOfModal(page)).toEqual([401]);

  await startDeleting(page, ['it'], '#v');
  await typeCode(page, owner.nextCode());
  await expect(page.getByText('Verified.')).toBeVisible();

  expect(await outcomeOfModal(page)).toEqual(['Deleted it']);
  await expect(field(page, 'Note')).toHaveValue('typed');
  await expect(field(page, 'Note')).toBeFocused();
  await expect(page.locator('dialog')).toHaveCount(0);
  expect((await heardOf(page)).map(({ type }) => type)).toEqual(['ailita-cancelled', 'ailita-verified']);
});

test('with external the host verifies its own way, and the privilege lapses by itself', async ({
  page,
  site,
  server,
  tenant,
  member,
}) => {
  const elevator = await tenant.backEnd('elevate');

  await page.clock.install();
  await addToPage(
    await visitSignedIn(page, site, member),
    '<ailita-verify id="v" resource="billing" action="delete" external><p>Content</p></ailita-verify>',
  );
  await page.getByText('Waiting for the verification').waitFor();
  await page.evaluate(() => document.querySelector('#v').cancelRequestForPrivilegedAccess());
  await button(page, 'Verify').click();
  await page.getByText('Waiting for the verification').waitFor();

  const { type, sessionId, resource, action } = (await heardOf(page)).at(-1);
  const { accessToken: token } = (
    await elevator('POST', `/sessions/${sessionId}/elevate`, { resource, action, ttl: 120 })
  ).body;

  await page.evaluate((elevated) => ailita.replaceUserToken(elevated), token);
  await expect(page.getByText('Content')).toBeVisible();
  await startDeleting(page, ['one', 'two']);

  expect([type, await outcomeOfModal(page)]).toEqual(['request-privileged-access', ['Deleted one', 'Deleted two']]);
  expect(await server.emailsTo(member.email)).toEqual([]);

  // ailita's other routes would refuse the elevated token, so they get the session's own at once.
  const requests = watchRequests(server);

  expect((await page.evaluate(() => ailita.session.list())).success).toBe(true);
  expect([requests('/api/'), await accessToken(page)]).toEqual([['GET /users/me/sessions 200'], token]);

  server.clock.advance(2 * MINUTE);
  await page.clock.runFor(2 * MINUTE);

  await expect(page.getByText('Content')).toBeHidden();
  expect(await accessToken(page)).not.toBe(token);
});

test('trackUserAction has its defaults and options, and arrives as the page unloads', async ({
  page,
  site,
  member,
  billing,
}) => {
  const entriesTagged = async (tag) => (await billing.admin('GET', `/audit-logs?tag=${tag}`)).body.items;

  await page.goto(`${site.url}/?secret=1#private`);

  expect((await page.evaluate(() => ailita.trackUserAction({ tag: 'page:view' }))).error).toBe('unauthenticated');

  await page.evaluate(() => {
    ailita.setConfig({ memberId: 'customer-7' });
    window.opened = ailita.trackUserAction({ tag: 'page:view' }, { requireAuth: true });
  });
  await fillAndSubmit(page, { Email: member.email, Password: PASSWORD });
  await outcomeOfModal(page);

  expect(await entriesTagged('page:view')).toMatchObject([
    {
      severity: 'low',
      status: true,
      page: `${site.url}/`,
      memberId: member.id,
      hostMemberId: 'customer-7',
      source: 'browser',
    },
  ]);

  await page.evaluate(() =>
    addEventListener('pagehide', () => ailita.trackUserAction({ tag: 'page:leave', severity: 'high', status: false })),
  );
  await page.goto('about:blank');

  await expect.poll(() => entriesTagged('page:leave')).toMatchObject([{ severity: 'high', status: false }]);
});

const GATE =
  '<ailita-verify id="gate" resource="billing" action="delete" success-delay="0"><p>Guarded</p></ailita-verify>';

test('the element asks again when the id that it kept has expired', async ({ page, owner, server }) => {
  await addToPage(page, GATE);
  await field(page, 'Verification code').fill(owner.nextCode());
  await expect(page.getByText('Guarded')).toBeVisible();
  server.clock.advance(6 * MINUTE);
  await startDeleting(page, ['it'], '#gate');
  await field(page, 'Verification code').fill(owner.nextCode());

  expect(await outcomeOfModal(page)).toEqual(['Deleted it']);
});

test('the element asks once after its own sign-in button', async ({ page, site, tenant }) => {
  const { email, nextCode } = await tenant.memberWithTotp();
  let stepUps = 0;

  page.on(
    'request',
    (request) => (stepUps += Number(request.method() === 'POST' && request.url().endsWith('/step-up'))),
  );
  await addToPage(await visit(page, site), GATE);
  await button(page.locator('#gate'), 'Sign in').click();
  await fillAndSubmit(page, { Email: email, Password: PASSWORD });
  await typeCode(page, nextCode());
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await field(page, 'Verification code').fill(nextCode());
  await expect(page.getByText('Guarded')).toBeVisible();
  await startDeleting(page, ['it'], '#gate');

  expect([await outcomeOfModal(page), stepUps]).toEqual([['Deleted it'], 1]);
});

test("another action's step-up does not open the element", async ({ page, owner, site, server, billing }) => {
  const guard = requireStepUp('billing', 'read', {
    url: server.url,
    apiKey: billing.checker.apiKey,
    now: server.clock.now,
  });

  site.app.get('/api/read', guard, (_request, response) => response.end());
  await addToPage(page, GATE);
  await button(page, 'Back').click();

  expect(await page.locator('#gate').evaluate(async (gate) => (await gate.fetch('/api/read')).status)).toBe(200);
  await expect(page.getByText('Guarded')).toBeHidden();

  await button(page, 'Verify').click();
  await field(page, 'Verification code').fill(owner.nextCode());
  await expect(page.getByText('Guarded')).toBeVisible();
});

test('a refusal during the prompt is reported as a refusal, in the modal and in place', async ({
  page,
  owner,
  billing,
}) => {
  await addToPage(page, GATE);
  await field(page, 'Verification code').waitFor();
  await openStepUp(page, DELETE_BILLING);
  await field(page.getByRole('dialog'), 'Verification code').waitFor();
  await billing.setLevels(billing.userRole, { delete: 0 });
  await field(page.getByRole('dialog'), 'Verification code').fill(owner.nextCode());
  await page.getByRole('heading', { name: 'We could not continue' }).waitFor();
  await page.keyboard.press('Escape');

  expect((await outcomeOfModal(page)).error).toBe('forbidden');

  await field(page, 'Verification code').fill(owner.nextCode());
  await expect(page.locator('#gate')).toHaveAttribute('data-state', 'error');

  expect(await heardOf(page)).toMatchObject([{}, { type: 'ailita-error', id: 'gate', code: 'forbidden' }]);
});
