import {
  button,
  eventsOf,
  expect,
  fillAndSubmit,
  openModal,
  PASSWORD,
  test,
  visit,
  visitSignedIn,
} from './testing/fixtures.js';

const OUR_FAULT = 'Something went wrong on our side. Try again in a moment.';

function watchConsole(page) {
  const errors = [];

  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));

  return () => errors.filter((text) => text.startsWith('[ailita]'));
}

/** Puts a factor of the host's in the passkey's place, whose answer throws. */
function registerThrowingFactor(page, kind, message) {
  return page.evaluate(
    ([name, text]) => {
      const answer = () => Promise.reject(new window[name](text));

      ailita.registerFactor({ id: 'passkey', verify() {}, signIn: { answer } });
    },
    [kind, message],
  );
}

test('a TypeError in an action is a bug, and not a problem of the connection', async ({ page, site }) => {
  const logged = watchConsole(page);

  await registerThrowingFactor(await visit(page, site), 'TypeError', 'x is not a function');
  await openModal(page);
  await button(page, 'Sign in with a passkey').click();
  await expect(page.getByRole('alert')).toHaveText(OUR_FAULT);

  expect(await eventsOf(page, 'ERROR')).toMatchObject([
    { code: 'unexpected_error', context: 'bug', message: 'TypeError: x is not a function' },
  ]);
  expect(logged()).toEqual([expect.stringContaining('x is not a function')]);
});

test("a factor's message for the person is shown, and is no bug", async ({ page, site }) => {
  const logged = watchConsole(page);

  await registerThrowingFactor(await visit(page, site), 'Error', 'Plug in your key.');
  await openModal(page);
  await button(page, 'Sign in with a passkey').click();
  await expect(page.getByRole('alert')).toHaveText('Plug in your key.');

  expect([await eventsOf(page, 'ERROR'), logged()]).toEqual([[], []]);
});

test('an exception while the session begins is a bug, and not a wrong argument', async ({ page, site, member }) => {
  await visit(page, site);

  await page.evaluate(() => {
    window[Symbol.for('ailita.widget')].client.beforeSession = () => undefined.finish();
  });

  await openModal(page);
  await fillAndSubmit(page, { Email: member.email, Password: PASSWORD });
  await expect(page.getByRole('alert')).toHaveText(OUR_FAULT);

  expect(await eventsOf(page, 'ERROR')).toMatchObject([{ code: 'unexpected_error', context: 'bug' }]);
});

test('a TypeError inside a call is a bug, and a wrong argument is not', async ({ page, site, member }) => {
  await visitSignedIn(page, site, member);

  const codes = await page.evaluate(async () => {
    const wrong = await Promise.all([
      ailita.member.get({ email: 5 }),
      ailita.member.get({ fields: 5 }),
      ailita.member.update({ firstName: 1n }),
      ailita.session.revoke('\ud800'),
    ]);

    window[Symbol.for('ailita.widget')].client.sendAsMember = () => undefined.send();

    return [...wrong, await ailita.session.list()].map(({ error }) => error);
  });

  expect(codes).toEqual([...Array(4).fill('invalid_argument'), 'unexpected_error']);
  expect(await eventsOf(page, 'ERROR')).toMatchObject([{ code: 'unexpected_error', context: 'bug' }]);
});

test('a chunk that throws as it runs is a bug, and the card names it', async ({ page, site }) => {
  const logged = watchConsole(page);

  await page.route('**/chunks/login-*', (route) =>
    route.fulfill({
      body: 'throw new TypeError("broken")',
      contentType: 'text/javascript',
      headers: { 'Access-Control-Allow-Origin': '*' },
    }),
  );

  await openModal(await visit(page, site));
  await expect(page.getByRole('alert')).toHaveText('TypeError: broken');

  expect(await eventsOf(page, 'ERROR')).toMatchObject([{ code: 'unexpected_error', context: 'bug' }]);
  expect(logged()).toEqual([expect.stringContaining('broken')]);
});

test('where Trusted Types refuses our policy, the card, an element and ERROR name it', async ({ page, site }) => {
  const named = /refuses the Trusted Types policy "lit-html"/;

  site.headers = { 'Content-Security-Policy': "require-trusted-types-for 'script'; trusted-types own" };

  await openModal(await visit(page, site));
  await expect(page.getByRole('heading', { name: 'Sign-in is unavailable' })).toBeVisible();
  await expect(page.getByRole('alert')).toHaveText(named);

  expect(await eventsOf(page, 'ERROR')).toMatchObject([
    { code: 'not_configured', message: expect.stringMatching(named) },
  ]);

  const detail = await page.evaluate(
    () =>
      new Promise((resolve) => {
        addEventListener('ailita-error', (event) => resolve(event.detail));
        document.body.append(document.createElement('ailita-user-button'));
      }),
  );

  expect(detail.message).toMatch(named);
});
