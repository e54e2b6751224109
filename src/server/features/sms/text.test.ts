import { LANGUAGES } from '../../../contract/languages.js';
import { expect, test as base } from '../../testing/fixtures.js';
import { PAGE } from '../../testing/test-factors.js';

/** A part of the GSM alphabet, all of whose characters count as one. */
const PLAIN = /^[\w\n .,:'@#éñü-]*$/;

const isOneSegment = (text) => text.length <= (PLAIN.test(text) ? 160 : 70);

const test = base.extend({
  /** Has a code texted, and gives the message with zeros in its place. */
  async textFor({ tenant, server }, use) {
    await tenant.configure({ factors: { sms: { enabled: true } } });

    const device = await tenant.provenDevice();

    await use(async (headers) => {
      const reply = await device.request('POST', '/users/me/factors/sms/init', { phone: '+447400123456' }, headers);

      expect(reply.status).toBe(200);

      const code = await server.textedCode();

      return server.texts.at(-1).text.replaceAll(code, '000000');
    });
  },
});

test('a code is bound to the host of the page that asked, else of appUrl, else to none', async ({
  tenant,
  textFor,
}) => {
  const sentence = '000000 is your Acme code. Never share it.';

  expect(await textFor({})).toBe(sentence);

  await tenant.configure({ allowedOrigins: ['https://shop.example.com:8443'], appUrl: 'https://example.com/app' });

  expect(await textFor({ Origin: 'https://shop.example.com:8443' })).toBe(`${sentence}\n\n@shop.example.com #000000`);
  expect(await textFor({})).toBe(`${sentence}\n\n@example.com #000000`);
});

test('it is one segment in every language, whatever the name of the tenant', async ({ tenant, textFor }) => {
  for (const name of ['Acme', 'Łódź’s Café 🚀', 'Long name '.repeat(10).trim(), '株式会社'.repeat(20)]) {
    await tenant.configure({ name });

    for (const language of LANGUAGES) {
      const text = await textFor({ ...PAGE, 'Accept-Language': language });

      expect(text).toMatch(/000000.*\n\n@app\.example\.com #000000$/);
      expect(text).toSatisfy(isOneSegment);
    }
  }
});

test("accents go before the name does, and the operator's wording stays", async ({ tenant, server, textFor }) => {
  await tenant.configure({ name: 'Ñandú Müller' });

  expect(await textFor({ ...PAGE, 'Accept-Language': 'es' })).toMatch(/^000000 es tu codigo de Ñandu Müller\. No lo/);

  server.plugins.mailTexts = { ja: { '{0} is your {1} code. Never share it.': `{1} {0} ${'が'.repeat(50)}` } };
  await server.restart();

  expect(await textFor({ ...PAGE, 'Accept-Language': 'ja' })).toContain(`Ñandú Müller 000000 ${'が'.repeat(50)}`);
});
