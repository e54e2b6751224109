import { expect, test } from './testing/fixtures.js';

const WIDE_LOGO =
  '<svg xmlns="http://www.w3.org/2000/svg" width="1200" height="60"><path d="M0 0h1200v60H0z" fill="teal"/></svg>';
const LONG_EMAIL = `${'a'.repeat(64)}@${'b'.repeat(60)}.example.com`;

function contrastOf(...colors) {
  const linear = (value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);

  const [darker, lighter] = colors
    .map((color) => color.match(/\d+/g).map((channel) => linear(channel / 255)))
    .map(([red, green, blue]) => 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05)
    .sort((one, other) => one - other);

  return lighter / darker;
}

async function invitationOf(tenant, server, email, locale) {
  await (
    await tenant.backEnd()
  )('POST', '/invitations', { emails: [email], locale });

  return (await server.emailsTo(email)).at(-1);
}

test('emails fit a phone, with a wide logo and long words, and no preview reaches the code', async ({
  page,
  tenant,
  server,
}) => {
  const logoUrl = `${server.url}/wide.svg`;

  await page.route(logoUrl, (route) => route.fulfill({ contentType: 'image/svg+xml', body: WIDE_LOGO }));
  await page.setViewportSize({ width: 320, height: 640 });
  await tenant.configure({ name: 'W'.repeat(60), logoUrl });
  await tenant.signUp('pat@example.com');
  await invitationOf(tenant, server, LONG_EMAIL, 'ar');

  const code = await server.codeFor('pat@example.com');

  expect(server.smtp.messages).toHaveLength(2);

  for (const { html, text, subject } of server.smtp.messages) {
    await page.setContent(html);

    const logo = await page.locator('img').boundingBox();
    const preview = (await page.locator('body').textContent())
      .replace(/[ \n]+/g, ' ')
      .trim()
      .slice(0, 300);

    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
    expect(logo.width / logo.height).toBeCloseTo(20, 0);
    expect(preview).toContain(text.split('\n\n')[1]);
    expect(subject + preview + text.slice(0, 140)).not.toContain(code);
  }
});

test("a link is spelled out, and its button stands out on a light and a dark card in any brand's colour", async ({
  page,
  tenant,
  server,
}) => {
  for (const [index, primaryColor] of ['#000', '#fff', '#ffe600', '#00008b'].entries()) {
    await tenant.configure({ primaryColor });

    const { html, text } = await invitationOf(tenant, server, `pat${index}@example.com`);
    const [url] = /^http\S+$/m.exec(text);

    await page.setContent(html);

    // Classic Outlook colours only a cell.
    const color = await page
      .getByRole('link', { name: 'Accept the invitation' })
      .evaluate((link) => getComputedStyle(link.closest('td[bgcolor]')).backgroundColor);

    await expect(page.getByText(url)).toBeVisible();
    expect(contrastOf(color, 'rgb(255, 255, 255)')).toBeGreaterThan(4.5);
    expect(contrastOf(color, 'rgb(32, 32, 32)')).toBeGreaterThan(3);
  }
});
