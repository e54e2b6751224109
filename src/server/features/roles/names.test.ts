import { expect, refusal, test } from '../../testing/fixtures.js';
import { withBilling } from '../../testing/test-access.js';
import { importerFor } from '../import-export/import/testing/importer.js';

const INVISIBLE = [
  '\u200b',
  '\u200d',
  '\u2060',
  '\u00ad',
  '\u3164',
  '\u034f',
  '\ufe0f',
  '\u200e',
  '\u{e0041}',
  '\u2800',
];
const OVERRIDE = '\u202e';

const refusedFor = (code) => refusal(400, 'invalid_argument', { message: expect.stringContaining(code) });

test('a new role has no invisible character, and does not look like another', async ({ tenant }) => {
  const admin = await tenant.backEnd();
  const create = (name) => admin('POST', '/roles', { name, priority: 50 });

  for (const character of [...INVISIBLE, OVERRIDE]) {
    expect(await create(`Sta${character}ff`), escape(character)).toMatchObject(refusedFor('U+'));
  }

  for (const name of ['\u0410DMIN', 'AD\u041cIN', 'ADMlN', 'ＡＤＭＩＮ', 'u\u0455er']) {
    expect(await create(name), name).toMatchObject(refusal(409, 'conflict'));
  }

  for (const name of [
    'مدیر\u200cفروش',
    'क्\u200dष',
    '👩🏽\u200d💻 Team',
    '❤\ufe0f',
    'Админ',
    'μService',
    'Sales IT',
    'Sales LT',
    'מכירות!\u200f',
    '管理者',
  ]) {
    expect((await create(name)).body.name).toBe(name);
  }
});

test('no other new name can turn a sentence around', async ({ tenant, server }) => {
  const { admin } = await withBilling(tenant);
  const device = await tenant.signedInDevice();
  const name = `Acme${OVERRIDE}`;

  for (const reply of [
    await admin('PATCH', `/merchants/${tenant.id}`, { name }),
    await admin('PATCH', `/merchants/${tenant.id}/pwa`, { name }),
    await admin('POST', `/merchants/${tenant.id}/api-keys`, { label: name }),
    await admin('POST', '/resources', { key: 'new', label: name }),
    await admin('PATCH', '/resources/billing', { label: name }),
    await admin('POST', '/users', { email: 'new@example.com', lastName: name }),
    await tenant.signUp('new@example.com', { firstName: name }),
    await device.request('PATCH', '/users/me', { firstName: name }),
    await device.request('POST', '/users/me/tokens', { name }),
  ]) {
    expect(reply).toMatchObject(refusedFor('U+202E'));
  }

  const importer = await importerFor(tenant);

  await expect(server.createTenant({ name })).rejects.toThrow('U+202E');
  await importer.run(`email,first name\nnew@example.com,${name}\n`);

  expect((await importer.member('new@example.com')).firstName).toBe('Acme');
});

test('such a name that is stored already stays, and is harmless where it is shown', async ({ tenant, server }) => {
  const { admin } = await withBilling(tenant);
  const { db, tenants } = server.services;
  const name = `Acme${OVERRIDE}`;

  await db.updateTable('tenants').set({ name }).execute();
  await db.updateTable('resources').set({ label: name }).where('key', '=', 'billing').execute();
  tenants.forget();

  const { device, email, qrUri } = await tenant.memberWithTotp();
  const merchant = (await admin('GET', '/merchants/me')).body;

  const shown = [
    ...(await server.emailsTo(email)).map(({ subject, text, html, from }) => [subject, text, html, from]),
    decodeURIComponent(qrUri),
    (await server.request('GET', '/auth/discovery?slug=acme')).body,
    (await admin('GET', `/merchants/${tenant.id}/pwa`)).body,
    (await device.request('POST', '/auth/step-up', { resource: 'billing', action: 'delete' })).body.approving,
    await (await fetch(`${tenant.issuer}/`)).text(),
  ].map((part) => JSON.stringify(part));

  expect(shown.filter((text) => text.includes(OVERRIDE) || !text.includes('Acme'))).toEqual([]);
  expect(merchant.name).toBe(name);
  expect((await admin('PATCH', `/merchants/${tenant.id}`, merchant)).status).toBe(200);
});
