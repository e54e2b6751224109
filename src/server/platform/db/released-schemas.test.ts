import { createPrivateKey } from 'node:crypto';
import { calculateJwkThumbprint, importJWK } from 'jose';
import { COMPLETED, expect, MINUTE, refusal, test } from '../../testing/fixtures.js';
import { usingKey } from '../../testing/test-access.js';
import { TestDevice } from '../../testing/test-device.js';
import { authenticatorApp, PAGE, SoftwareKey } from '../../testing/test-factors.js';
import { TestTenant } from '../../testing/test-tenant.js';
import { MIGRATIONS } from './migrate.js';
import { openDatabase } from './open.js';
import { foldForSearch } from './search-text.js';
import { contentsAt, RELEASED_SCHEMAS, unpackRelease } from './testing/released-schemas.js';

/** The one loss that a released migration means: 0002 ends the challenges under way, whose form it changed. */
const ENDED_BY_UPGRADE = { '0001-foundation': ['challenges', 'challenge_codes'] };

/** 0012 writes the search text again: without accents, and with the id of the one member who was imported. */
function upgraded(row) {
  const addedId = row.email === 'imported@example.com' && !row.external_id ? ' 7' : '';

  return 'search_text' in row && 'email' in row
    ? { ...row, search_text: foldForSearch(row.search_text + addedId) }
    : row;
}

async function deviceWith(tenant, { key, refreshToken, nonce }) {
  const { d: _, ...jwk } = key;
  const keys = { jwk, privateKey: await importJWK(key, 'ES256'), dpopJkt: await calculateJwkThumbprint(jwk) };

  return Object.assign(new TestDevice(), { tenant, refreshToken, nonce, ...keys });
}

async function checkFoundation({ schema, tenant, facts, admin, device }) {
  const { password, challengeId } = facts;

  expect(await tenant.signIn('guessed@example.com', password)).toMatchObject(refusal(429, 'too_many_attempts'));
  expect(await tenant.signIn('suspended@example.com', password)).toMatchObject(refusal(403, 'account_suspended'));
  expect((await tenant.signIn('admin@example.com', password)).body.member.role).toBe('ADMIN');
  expect((await device.refresh()).body.member).toMatchObject({ name: "Zoë O'Ångström" });
  expect((await (await deviceWith(tenant, facts.endedSession)).refresh()).body.reason).toBe('revoked');
  expect((await admin('GET', '/merchants/me')).body.primaryColor).toBe('#0f766e');
  expect((await admin('GET', '/users?query=ångström')).body.items).toMatchObject([{ email: 'zoe@example.com' }]);
  expect((await admin('GET', '/users?query=angstrom')).body.items).toMatchObject([{ email: 'zoe@example.com' }]);

  // The queued email goes out, and its code ends the sign-up that the old server began.
  tenant.server.clock.advance(MINUTE);
  expect(await tenant.server.codeFor('pending@example.com')).toMatch(/^\d{6}$/);
  expect(await tenant.enterCode({ body: { challengeId } }, 'pending@example.com')).toMatchObject(
    schema in ENDED_BY_UPGRADE ? refusal(410, 'challenge_expired') : COMPLETED,
  );

  // An admin's rights and a member's change, both of which pass through what later migrations added.
  const owner = await TestDevice.create(tenant);

  await owner.signIn('admin@example.com', password);
  await device.request('PATCH', '/users/me', { lastName: 'Renamed' });
  expect((await owner.request('GET', '/users?query=renamed')).body.items).toMatchObject([{ firstName: 'Zoë' }]);
}

async function checkFactors({ tenant, facts: { totp, passkey, trust, personalToken, password } }) {
  const { server } = tenant;
  const email = 'totp@example.com';
  const challenge = await tenant.signIn(email, password);
  const code = authenticatorApp(totp.qrUri, server.clock).nextCode();

  expect(await tenant.verify(challenge, { method: 'backup-code', code: totp.spentCode })).toMatchObject(
    refusal(400, 'invalid_code'),
  );
  expect(await tenant.verify(challenge, { method: 'backup-code', code: totp.unspentCode })).toMatchObject(COMPLETED);
  expect(await tenant.verify(await tenant.signIn(email, password), { method: 'totp', code })).toMatchObject(COMPLETED);

  const pair = { privateKey: createPrivateKey({ key: passkey.key, format: 'jwk' }) };
  const key = Object.assign(new SoftwareKey(), { id: Buffer.from(passkey.id, 'hex'), pair });
  const asked = await tenant.post('/auth/passkey', {}, PAGE);

  expect((await tenant.verify(asked, key.answer(asked), PAGE)).body.member.email).toBe('passkey@example.com');

  const trusted = await deviceWith(tenant, trust);
  const DPoP = await trusted.proof({ htu: `${server.url}/api/v1/auth/login` });
  const exchange = new URLSearchParams({ grant_type: 'personal_token', personal_token: personalToken });

  expect(
    await tenant.post('/auth/login', { email, password, dpopJkt: trusted.dpopJkt, trustToken: trust.token }, { DPoP }),
  ).toMatchObject(COMPLETED);
  expect((await server.request('POST', '/auth/token', { body: exchange })).status).toBe(200);
}

async function checkAccess({ facts: { webhook, stepUpId }, admin, device }) {
  const member = (await device.request('GET', '/users/me')).body;
  const expected = { sid: stepUpId, resource: 'billing', action: 'update', memberId: member.id };

  expect((await admin('POST', '/auth/step-up/verify', expected)).body).toMatchObject({ success: true, role: 'EDITOR' });
  expect((await admin('GET', '/audit-logs?tag=invoice:paid')).body.items).toMatchObject([
    { metadata: { total: '12 €' } },
  ]);
  expect((await admin('GET', '/webhooks')).body).toMatchObject([webhook]);
  expect((await admin('GET', `/webhooks/${webhook.id}/deliveries`)).body.items).toHaveLength(1);
}

async function checkAdministration({ tenant, facts: { invitationToken: token, password }, admin }) {
  const accepted = await tenant.post('/auth/accept-invitation', { token, password, firstName: 'Pat', lastName: '' });

  expect(accepted.body.member).toMatchObject({ email: 'invited@example.com', role: 'EDITOR' });
  expect((await admin('GET', `/merchants/${tenant.id}/signing-keys`)).body).toHaveLength(2);
}

async function checkAuthority({ tenant, facts, admin }) {
  const [imported] = (await admin('GET', '/users?email=imported@example.com')).body.items;
  const editor = (await admin('GET', '/roles')).body.find(({ name }) => name === 'EDITOR');
  const borrowed = usingKey(tenant.server, { apiKey: facts.borrowedKey });

  expect(imported.externalId).toBe('7');
  expect(await borrowed('POST', '/roles/assign', { userId: imported.id, roleId: editor.id })).toMatchObject(
    refusal(403, 'forbidden'),
  );
}

async function checkEmailChange({ tenant, facts: { emailChange, password } }) {
  const held = await TestDevice.create(tenant);
  const email = 'before@example.com';

  await held.signIn('new@example.com', password);
  expect((await held.request('POST', '/auth/step-up', { mailbox: true })).body.methodInfo).toMatchObject([
    { recipient: 'h•••@example.com' },
  ]);

  await tenant.post('/auth/restore-email', { token: emailChange.token });

  const challenge = await tenant.enterCode(await tenant.post('/auth/forgot-password', { email }), email);
  const code = authenticatorApp(emailChange.qrUri, tenant.server.clock).nextCode();

  expect((await tenant.verify(challenge, { method: 'totp', code })).body.type).toBe('PASSWORD');
}

async function checkGoneWebhook({ tenant, facts: { goneWebhook } }) {
  const admin = usingKey(tenant.server, goneWebhook);

  expect((await admin('GET', '/webhooks')).body).toMatchObject([{ disabledReason: 'The receiver answered 410.' }]);
  expect((await admin('POST', `/webhooks/${goneWebhook.id}/enable`)).body).toMatchObject({ disabledAt: null });
}

/** By the migration that brought what they use. */
const CHECKS = {
  1: checkFoundation,
  2: checkFactors,
  3: checkAccess,
  4: checkAdministration,
  9: checkAuthority,
  11: checkEmailChange,
  13: checkGoneWebhook,
};

test('the newest migration has a fixture', () => {
  expect(RELEASED_SCHEMAS, 'Commit the migration, then run: npm run schema-fixture').toContain(
    Object.keys(MIGRATIONS).at(-1),
  );
});

test.for(RELEASED_SCHEMAS)(
  'a database of schema %s opens whole, and all in it still works',
  async (schema, { server, folder, task }) => {
    const { facts, url, location } = await unpackRelease(schema, task.file.projectName, folder);
    const before = await contentsAt(location);

    // As the server opens it, but before its queue and its sweep change anything.
    await (await openDatabase(location, undefined, server.services.logger)).db.destroy();

    const after = await contentsAt(location);

    expect(before.rows.members.length).toBeGreaterThan(3);
    expect(after.columns).toEqual((await contentsAt(server.services.config.database)).columns);

    // SQLite's search index is made from the search text, and the searches below check it.
    for (const [table, rows] of Object.entries(before.rows).filter(
      ([name]) => !ENDED_BY_UPGRADE[schema]?.includes(name) && !name.startsWith('member_search'),
    )) {
      expect(after.rows[table], table).toEqual(
        expect.arrayContaining(rows.map((row) => expect.objectContaining(upgraded(row)))),
      );
    }

    await server.stop();
    server.clock.advance(facts.madeAt - server.clock.now());
    await server.restart({ AILITA_DATABASE_URL: url, AILITA_SECRET: facts.secret });

    const tenant = new TestTenant(server, facts.tenant);
    const admin = (method, path, body) =>
      server.request(method, path, { body, headers: { 'X-Api-Key': facts.apiKey } });
    const device = await deviceWith(tenant, facts.session);

    for (const [, check] of Object.entries(CHECKS).filter(([from]) => from <= Number.parseInt(schema))) {
      await check({ schema, tenant, facts, admin, device });
    }
  },
);
