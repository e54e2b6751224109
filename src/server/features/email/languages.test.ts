import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadPlugins } from '../../app/plugins.js';
import { expect, MINUTE, PASSWORD, refusal, test } from '../../testing/fixtures.js';

const speaking = (tags) => ({ 'Accept-Language': tags });

test("email follows the member's own requests, and never a stranger's or an admin's", async ({ tenant, server }) => {
  const member = await tenant.createMember();
  const { email } = member;
  const lastEmail = async (recipient = email) => (await server.emailsTo(recipient)).at(-1);

  await tenant.post('/auth/forgot-password', { email }, speaking('it, de;q=0, ja;q=0.4, pt-BR;q=0.8'));
  expect((await lastEmail()).subject).toBe('Redefina sua senha de Acme');

  const device = await tenant.signedInDevice(member, speaking('ar-EG'));

  server.clock.advance(MINUTE);
  await tenant.post('/auth/forgot-password', { email }, speaking('it'));
  expect((await lastEmail()).html).toContain('<html lang="ar" dir="rtl">');
  expect(await server.codeFor(email)).toMatch(/^\d{6}$/);

  const { accessToken } = (await tenant.post('/auth/login', { email, password: PASSWORD })).body;
  const headers = speaking('de');

  await server.request('GET', '/users/me', { token: accessToken, headers });
  await tenant.post('/auth/signup', { email, password: PASSWORD, firstName: 'X', lastName: '' }, speaking('fr'));
  expect((await lastEmail()).subject).toBe('Sie haben bereits ein Konto bei Acme');

  const { apiKey } = await tenant.backEnd();
  const asKey = (method, path, body) =>
    server.request(method, path, { body, headers: { 'X-Api-Key': apiKey, ...speaking('es') } });

  await asKey('DELETE', `/users/${device.member.id}`);
  expect((await lastEmail()).subject).toBe('Ihr Konto bei Acme wurde gelöscht');
  expect((await lastEmail()).text).toContain('Your Acme account was deleted.');

  const invite = (recipient, locale) => asKey('POST', '/invitations', { emails: [recipient], locale });
  const [invited] = (await invite('a@example.com', 'ja-JP')).body.invited;

  await asKey('POST', `/users/${invited.id}/invitation`);
  await invite('b@example.com');
  expect(await server.subjectsFor('a@example.com')).toEqual(Array(2).fill('Acme への招待が届いています'));
  expect((await lastEmail('b@example.com')).subject).toBe('Tienes una invitación a Acme');
  expect(await invite('c@example.com', 'it')).toMatchObject(
    refusal(400, 'invalid_argument', { message: expect.stringContaining('en, es, pt') }),
  );
});

test("the operator's wording wins, stays text, and is checked at start", async ({ tenant, server, folder }) => {
  const load = (name, mailTexts) => {
    writeFileSync(join(folder, name), `export default ${JSON.stringify({ mailTexts })};`);

    return loadPlugins(join(folder, name));
  };

  await expect(load('typo.mjs', { de: { 'Confirm your emial': 'x' } })).rejects.toThrow('Confirm your emial');
  await expect(load('no-code.mjs', { en: { '{0} is your {1} code. Never share it.': 'Hi' } })).rejects.toThrow(
    'must keep {0}',
  );

  Object.assign(server.plugins, await load('good.mjs', { fr: { 'Confirm your email': '<b>Salut</b>' } }));
  await server.restart();
  await tenant.post(
    '/auth/signup',
    { email: 'a@example.com', password: PASSWORD, firstName: 'A', lastName: '' },
    speaking('fr'),
  );

  const [message] = await server.emailsTo('a@example.com');

  expect(message.subject).toBe('Confirmez votre adresse e-mail pour Acme');
  expect(message.html).toContain('&lt;b&gt;Salut&lt;/b&gt;');

  await tenant.configure({ factors: { sms: { enabled: true, countries: ['GB'] } } });

  const device = await tenant.provenDevice();

  await device.request('POST', '/users/me/factors/sms/init', { phone: '+44 7400 123456' }, speaking('de'));

  const code = await server.textedCode();

  expect(server.texts.at(-1).text).toBe(`${code} ist Ihr Code für Acme. Geben Sie ihn nie weiter.`);
});
