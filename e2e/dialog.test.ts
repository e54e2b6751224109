import {
  button,
  expect,
  field,
  fillAndSubmit,
  openModal,
  outcomeOfModal,
  PASSWORD,
  test,
  visit,
} from './testing/fixtures.js';

const CANCELLED = { success: false, error: 'cancelled', payload: [] };

test('the modal is a named native dialog in the light DOM, around a Shadow-DOM element', async ({ page, site }) => {
  await openModal(await visit(page, site));
  await expect(page.getByRole('dialog', { name: 'Sign in to Acme' })).toBeVisible();

  const structure = await page.evaluate(() => {
    // Where Bitwarden looks for a place for its menu.
    const dialog = document.activeElement.closest('dialog');

    return {
      isModal: dialog.matches('body > :modal'),
      children: [...dialog.children].map((child) => [child.localName, child.shadowRoot.mode]),
    };
  });

  expect(structure).toEqual({ isModal: true, children: [['ailita-login', 'open']] });
});

const WAYS_TO_CLOSE = {
  Escape: (page) => page.keyboard.press('Escape'),
  'its button': (page) => button(page, 'Close').click(),
};

for (const [way, close] of Object.entries(WAYS_TO_CLOSE)) {
  test(`it closes by ${way}, gives the focus back and leaves nothing behind`, async ({ page, site }) => {
    const overflow = () => page.evaluate(() => getComputedStyle(document.body).overflow);

    await openModal(await visit(page, site));
    await expect(field(page, 'Email')).toBeFocused();

    expect(await overflow()).toBe('hidden');

    await close(page);

    expect(await outcomeOfModal(page)).toMatchObject(CANCELLED);
    expect(await overflow()).toBe('visible');
    await expect(button(page, 'Open')).toBeFocused();
    await expect(page.locator('dialog')).toHaveCount(0);
  });
}

test('a stray click on the backdrop loses no typed text', async ({ page, site }) => {
  await openModal(await visit(page, site));
  await field(page, 'Email').fill('pat@example.com');
  await page.mouse.click(5, 5);

  await expect(field(page, 'Email')).toHaveValue('pat@example.com');
});

test('asking twice opens one modal and settles both calls', async ({ page, site, member }) => {
  await visit(page, site);
  await page.evaluate(() => void (window.opened = Promise.all([ailita.openLoginModal(), ailita.openAuthLoginModal()])));
  await expect(field(page, 'Email')).toHaveCount(1);
  await fillAndSubmit(page, { Email: member.email, Password: PASSWORD });

  expect(await outcomeOfModal(page)).toMatchObject([{ success: true }, { success: true }]);
});

test('a host that removes the dialog gets its call settled, and can open it again', async ({ page, site }) => {
  await openModal(await visit(page, site));
  await field(page, 'Email').waitFor();
  await page.evaluate(() => document.querySelector('dialog').remove());

  expect(await outcomeOfModal(page)).toMatchObject(CANCELLED);

  await openModal(page);
  await expect(field(page, 'Email')).toBeFocused();
});

test('hostile CSS changes no pixel of the card', async ({ page, site }) => {
  const lookAtCard = async () => {
    await openModal(await visit(page, site));
    await expect(field(page, 'Email')).toBeFocused();

    const { x, y, width, height } = await page.locator('.card').boundingBox();

    // Inside the rounded corners, through which the page shows.
    return page.screenshot({ clip: { x: x + 16, y: y + 2, width: width - 32, height: height - 4 } });
  };

  await page.emulateMedia({ reducedMotion: 'reduce' });

  const plain = await lookAtCard();

  site.head = `<style>
    html { font-size: 40px }
    body { transform: scale(0.9) }
    * { font-family: serif !important; color: red !important; padding: 9px !important; border: 2px solid !important }
    dialog { display: none !important; width: 10px !important; opacity: 0.2 !important }
    dialog::before, ailita-login::after { content: 'x' !important; display: block !important; width: 300px }
  </style>`;

  expect((await lookAtCard()).equals(plain)).toBe(true);
});

test('it works under a strict CSP with Trusted Types, without a violation', async ({ page, site, server, member }) => {
  const sources = `'self' ${server.url}`;

  site.headers = {
    'Content-Security-Policy': `default-src 'none'; img-src 'self'; script-src ${sources}; connect-src ${sources}; require-trusted-types-for 'script'`,
  };

  await page.addInitScript(() => {
    window.violations = [];
    addEventListener('securitypolicyviolation', (event) => window.violations.push(event.violatedDirective), true);
  });

  await openModal(await visit(page, site));
  await expect(page.locator('.card')).toHaveCSS('width', '400px');
  await expect(page.locator('dialog')).toHaveCSS('position', 'fixed');
  await fillAndSubmit(page, { Email: member.email, Password: PASSWORD });

  expect((await outcomeOfModal(page)).success).toBe(true);
  expect(await page.evaluate(() => window.violations)).toEqual([]);
});

test('while its code is slow to arrive, it says so and can be closed', async ({ page, site }) => {
  await page.route('**/chunks/*', () => {});
  await openModal(await visit(page, site));
  await expect(page.getByRole('heading', { name: 'Loading…' })).toBeVisible();
  await button(page, 'Close').click();

  expect(await outcomeOfModal(page)).toMatchObject(CANCELLED);
});
