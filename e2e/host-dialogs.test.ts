import express from 'express';
import { button, expect, field, openModal, outcomeOfModal, PASSWORD, test, visit } from './testing/fixtures.js';
import { addHostScript } from './testing/hosts/bundle.js';

const HOSTS = [
  'a Radix dialog',
  'a Radix dialog that is not modal',
  'a Radix menu',
  'a MUI dialog',
  'a MUI menu',
  'a Headless UI dialog',
  'a Headless UI menu',
  'a Bootstrap modal',
  'a focus-trap',
  'a native modal',
];

for (const host of HOSTS) {
  test(`opened from ${host}, typing, Tab and clicks work, and Escape closes only ours`, async ({
    page,
    site,
    member,
  }) => {
    const inside = page.getByText('Inside');

    site.app.use('/bootstrap', express.static('node_modules/bootstrap/dist/css'));
    site.head = host.includes('Bootstrap') ? '<link rel="stylesheet" href="/bootstrap/bootstrap.min.css" />' : '';

    await addHostScript(site, 'dialogs.jsx');
    await visit(page, site);
    await page.evaluate((name) => window.showHost(name), host);

    if (host === 'a Headless UI menu') {
      await page.locator('#menu').click();
    }

    await inside.click();
    await expect(field(page, 'Email')).toBeFocused();
    await page.keyboard.type('pat');
    await page.keyboard.press('Tab');
    await expect(field(page, 'Password')).toBeFocused();
    await page.keyboard.press('Shift+Tab');
    await expect(field(page, 'Email')).toBeFocused();
    await button(page, 'Show password').click();
    await expect(field(page, 'Password')).toHaveAttribute('type', 'text');
    await page.mouse.click(5, 5);
    await expect(field(page, 'Email')).toHaveValue('pat');
    await page.keyboard.press('Escape');

    expect((await outcomeOfModal(page)).error).toBe('cancelled');

    await inside.click();
    await field(page, 'Email').fill(member.email);
    await field(page, 'Password').click();
    await page.keyboard.type(PASSWORD);
    await button(page, 'Sign in').click();

    expect((await outcomeOfModal(page)).success).toBe(true);

    // The host's own keys work again.
    await expect(inside).toBeVisible();
    await page.keyboard.press('Escape');
    await expect(inside).toBeHidden();
  });
}

test("the host's shortcuts do not hear what is typed, in the modal or in an element", async ({ page, site }) => {
  const heard = () => page.evaluate(() => window.heard.splice(0));

  await addHostScript(site, 'dialogs.jsx');
  await visit(page, site);

  await page.evaluate(() => {
    window.heard = [];
    window.hotkeys('g', () => void window.heard.push('hotkey'));

    for (const type of ['keydown', 'keypress', 'keyup']) {
      [window, document].forEach((target) => target.addEventListener(type, () => window.heard.push(type), true));
    }
  });

  await openModal(page);
  await field(page, 'Email').pressSequentially('g/g');
  await expect(field(page, 'Email')).toHaveValue('g/g');
  await button(page, 'Close').click();
  await page.evaluate(() => document.body.append(document.createElement('ailita-login')));
  await field(page, 'Email').pressSequentially('g/g');
  await expect(field(page, 'Email')).toHaveValue('g/g');

  expect(await heard()).toEqual([]);

  await page.keyboard.press('Tab');

  expect(await heard()).toContain('keydown');

  await button(page, 'Open').press('g');

  expect(await heard()).toContain('hotkey');
});

test("a password manager hears its fields, and its menu in the dialog fills and submits them, under a host's trap", async ({
  page,
  site,
  member,
}) => {
  await addHostScript(site, 'dialogs.jsx');
  await visit(page, site);
  await page.evaluate(() => window.showHost('a Radix dialog'));
  await page.getByText('Inside').click();
  await expect(field(page, 'Email')).toBeFocused();

  await field(page, 'Password').evaluate(
    (input, values) => {
      const menu = document.createElement('div');
      const fill = Object.assign(document.createElement('button'), { id: 'fill', textContent: 'Fill' });

      window.heard = [];

      for (const type of ['focus', 'click', 'keyup', 'input']) {
        input.addEventListener(type, (event) => window.heard.push([type, event.key ?? event.isTrusted]));
      }

      fill.onclick = () => {
        for (const [name, value] of Object.entries(values)) {
          const target = input.form.elements[name];

          target.click();
          target.value = value;
          ['keydown', 'keyup', 'input', 'change'].forEach((type) =>
            target.dispatchEvent(new Event(type, { bubbles: true, composed: true })),
          );
        }

        input.form.querySelector('[type=submit]').click();
      };

      menu.style.cssText = 'position: fixed; top: 0';
      menu.attachShadow({ mode: 'closed' }).append(fill);
      document.activeElement.closest('dialog').append(menu);
    },
    { email: member.email, password: PASSWORD },
  );

  await field(page, 'Password').click();
  await page.keyboard.press('x');

  expect(await page.evaluate(() => window.heard)).toEqual([
    ['focus', true],
    ['click', expect.any(Boolean)],
    ['input', true],
    ['keyup', 'x'],
  ]);

  await page.mouse.click(10, 10);

  expect((await outcomeOfModal(page)).success).toBe(true);
  await expect(page.getByText('Inside')).toBeVisible();
});

test('a component with a shadow root of its own, as a custom factor may draw, hears each click once', async ({
  page,
  site,
}) => {
  await openModal(await visit(page, site));

  await field(page, 'Email').evaluate((input) => {
    const component = document.createElement('div');

    window.clicks = 0;
    component.attachShadow({ mode: 'open' }).innerHTML = '<button type="button">Approve</button>';
    component.onclick = () => (window.clicks += 1);
    input.form.append(component);
  });

  await button(page, 'Approve').click();

  expect(await page.evaluate(() => window.clicks)).toBe(1);
});

test("the modal scrolls while a host's dialog locks the page", async ({ page, site }) => {
  await page.setViewportSize({ width: 600, height: 300 });
  await addHostScript(site, 'dialogs.jsx');
  await visit(page, site);
  await page.evaluate(() => window.showHost('a Radix dialog'));
  await page.getByText('Inside').click();
  await field(page, 'Email').hover();
  await page.mouse.wheel(0, 400);

  await expect(button(page, 'Sign up')).toBeInViewport();
});

test("with no dialog of the host's, real clicks and control keys reach our fields, and none bubbles out", async ({
  page,
  site,
}) => {
  await visit(page, site);

  await page.evaluate(() => {
    document.body.insertAdjacentHTML('beforeend', '<div role="dialog">We use cookies.</div>');
    window.heard = [];

    // A trap that no markup gives away.
    document.addEventListener('keydown', (event) => event.preventDefault(), true);
    document.addEventListener('keydown', ({ key }) => heard.push(`host ${key}`));
  });

  for (const show of [
    () => ailita.openLoginModal(),
    () => document.body.append(document.createElement('ailita-login')),
  ]) {
    await page.evaluate(`void (${show})()`);

    await field(page, 'Email').evaluate((input) => {
      for (const type of ['click', 'keydown']) {
        input.addEventListener(type, ({ key, isTrusted }) => heard.push(`${key ?? type} ${isTrusted}`));
      }
    });

    await field(page, 'Email').click();
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('g');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('alert').first()).toBeVisible();

    expect(await page.evaluate(() => heard.splice(0))).toEqual([
      'click true',
      'ArrowDown true',
      'g false',
      'Enter true',
    ]);

    await page.evaluate(() => document.querySelector('dialog')?.close());
    await expect(page.locator('dialog')).toHaveCount(0);
  }
});
