import { parse } from 'csv-parse/sync';
import { COMPLETED, DAY, expect, test } from '../../../testing/fixtures.js';
import { withBilling } from '../../../testing/test-access.js';
import { PAGE } from '../../../testing/test-factors.js';
import { TestServer } from '../../../testing/test-server.js';
import { importerFor, linesOf, sample } from '../import/testing/importer.js';

const exported = async ({ key }) => (await key('POST', '/users/export')).body;

test('a server with another secret reads an export back whole', async ({ tenant, server, onTestFinished }) => {
  const source = await importerFor(tenant);
  const { createRole, grant } = await withBilling(tenant);
  const [withApp, withKey] = [await tenant.memberWithTotp(), await tenant.memberWithPasskey()];
  const [spentCode, freshCode] = withApp.backupCodes;

  await tenant.verify(await tenant.signIn(withApp.email), { method: 'backup-code', code: spentCode });
  await grant(withApp, await createRole('Finance', 50), new Date(server.clock.now() + DAY).toISOString());
  await source.run(sample('firebase.json'), { hashConfig: sample('firebase-hash-config.txt') });

  const other = await TestServer.start({ AILITA_SECRET: 'another secret, of more than 32 characters' });

  onTestFinished(() => other.dispose());
  other.clock.advance(60_000);

  const moved = await other.createTenant({ origins: [PAGE.Origin] });
  const target = await importerFor(moved);
  const file = await exported(source);
  const membersIn = (text) =>
    linesOf(text)
      .slice(1)
      .map(({ id: _id, ...member }) => member);

  expect(await target.run(file)).toMatchObject({ format: 'ailita', imported: 4, errors: [] });
  expect(membersIn(await exported(target))).toMatchObject(membersIn(file));
  expect(membersIn(file)[2].roles[0]).toEqual({ name: 'Finance', priority: 50, expiresAt: expect.any(String) });

  const answer = async (method, code) => moved.verify(await moved.signIn(withApp.email), { method, code });
  const prompt = await moved.post('/auth/passkey', {}, PAGE);

  expect(await moved.signIn('firebase-one@example.com')).toMatchObject(COMPLETED);
  expect(await moved.verify(prompt, withKey.key.answer(prompt), PAGE)).toMatchObject(COMPLETED);
  expect(await answer('totp', withApp.nextCode())).toMatchObject(COMPLETED);
  expect(await answer('backup-code', freshCode)).toMatchObject(COMPLETED);
  expect((await answer('backup-code', spentCode)).body.error).toBe('invalid_code');
  expect(await source.run(file)).toMatchObject({ imported: 0, skipped: 4 });
});

test('an edited export gets no costly hash or second copy of a passkey in', async ({ tenant }) => {
  const importer = await importerFor(tenant);

  await tenant.memberWithPasskey();

  const file = (await exported(importer)).replace('member1@', 'copy@');

  expect((await importer.run(file)).errors[0].message).toContain('registered here already');
  expect((await importer.run(file.replace('m=19456', 'm=9945600'))).errors[0].message).toContain('too costly');
});

test("the CSV has no secret, no formula and no other tenant's member, and imports as the same text", async ({
  tenant,
  server,
}) => {
  const { key } = await importerFor(tenant);
  const other = await server.createTenant();
  const names = { firstName: '=1+1', lastName: '<img src=x onerror="a,b"> 100%_' };
  const { secret } = await tenant.memberWithTotp(names);

  await other.createMember({ email: 'stranger@example.com' });

  const { body } = await key('GET', '/users/export');
  const importer = await importerFor(other);

  expect(parse(body, { columns: true, bom: true })).toMatchObject([
    { ...names, firstName: "'=1+1", hasPassword: 'true' },
  ]);
  expect(body).not.toMatch(new RegExp(`argon2|${secret}`));
  expect((await key('GET', '/audit-logs')).body.items[0].tag).toBe('ailita:members-exported');
  expect(await importer.run(body)).toMatchObject({ imported: 1, errors: [] });
  expect(await importer.member('member1@example.com')).toMatchObject(names);
});

test('a required new password is still required after the move', async ({ tenant, server }) => {
  const source = await importerFor(tenant);
  const moved = await server.createTenant();
  const { id, email } = await tenant.createMember();

  await source.key('POST', `/users/${id}/require-password`);
  await (await importerFor(moved)).run(await exported(source));

  expect((await moved.enterCode(await moved.signIn(email), email)).body.methods).toEqual(['new-password']);
});
