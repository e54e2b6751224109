import { decodeJwt } from 'jose';
import { sql } from 'kysely';
import { up } from '../../platform/db/migrations/0012-external-ids.js';
import { expect, refusal, test } from '../../testing/fixtures.js';
import { withBilling } from '../../testing/test-access.js';
import { importerFor, sample } from '../import-export/import/testing/importer.js';

const idsOf = async (importer) => (await importer.members()).map(({ externalId }) => externalId);

test('an external id is set at creation, unique in its tenant, found, and in the token', async ({ tenant, server }) => {
  const [admin, other] = [await tenant.backEnd(), await (await server.createTenant()).backEnd()];
  const device = await tenant.signedInDevice(await tenant.createMember({ externalId: 'auth0|Old-7' }));
  const found = async (query, key = admin) => (await key('GET', `/users?${query}`)).body.items.map(({ id }) => id);
  const twin = { email: 'twin@example.com', externalId: 'auth0|Old-7' };

  await device.request('PATCH', '/users/me', { lastName: 'Renamed' });

  expect(decodeJwt((await device.refresh()).body.access_token).external_id).toBe('auth0|Old-7');
  expect(decodeJwt((await tenant.signedInDevice()).token)).not.toHaveProperty('external_id');
  expect([await found('externalId=auth0|Old-7'), await found('query=old-7')]).toEqual([
    [device.member.id],
    [device.member.id],
  ]);
  expect([await found('externalId=auth0|old-7'), await found('externalId=auth0|Old-7', other)]).toEqual([[], []]);
  expect(await admin('GET', '/users?externalId=')).toMatchObject(refusal(400, 'invalid_argument'));
  expect(await admin('POST', '/users', twin)).toMatchObject(refusal(409, 'conflict'));
  expect((await other('POST', '/users', twin)).body).toMatchObject(twin);
  expect(await device.request('PATCH', '/users/me', { externalId: '8' })).toMatchObject(
    refusal(400, 'invalid_argument'),
  );
});

test('an import gives an id once, and both exports carry it', async ({ tenant, server }) => {
  const importer = await importerFor(tenant);

  await importer.run('id,email\nauth0|1,a@example.com');

  expect((await importer.run('external id,email\nauth0|1,b@example.com')).warnings.at(-1).message).toContain(
    'another member',
  );
  expect(await idsOf(importer)).toEqual(['auth0|1', null]);

  for (const method of ['GET', 'POST']) {
    const target = await importerFor(await server.createTenant());

    await target.run((await importer.key(method, '/users/export')).body);

    expect((await idsOf(target))[0]).toBe('auth0|1');
  }
});

test("importing again fills in a missing id, but only an admin's file may name a new one", async ({ tenant }) => {
  const importer = await importerFor(tenant);
  const { createRole, grant } = await withBilling(tenant);
  const file = 'id,email\n7,clerk-one@example.com';

  await importer.run(sample('clerk.csv').replace('user_01', ''));
  await grant(
    await importer.member('clerk-one@example.com'),
    await createRole('Support', 50, { 'ailita.members': { create: 1 } }),
  );

  const device = await tenant.signedInDevice({ email: 'clerk-one@example.com' });

  expect((await device.request('POST', '/users/import', file)).body).toContain('"skipped":1');
  expect(await importer.run(file, { dryRun: true })).toMatchObject({ externalIdsSet: 1 });
  expect(await idsOf(importer)).toEqual([null, 'user_02']);

  await importer.run(file);
  await importer.run(file.replace('7', '8'));

  expect(await idsOf(importer)).toEqual(['7', 'user_02']);
});

test('the migration takes an id from the metadata only if the import put it there', async ({ tenant, server }) => {
  const importer = await importerFor(tenant);
  const { db } = server.services;
  const newEmail = 'moved@example.com';

  await importer.run(sample('clerk.csv'));
  await importer.run('id,email,metadata\n1,edited@example.com,\n,forged@example.com,"{""importedId"":""9""}"');
  await importer.run('id,email\nuser_02,same@example.com');
  await importer.key('PATCH', `/users/${(await importer.member('edited@example.com')).id}`, {
    metadata: { importedId: '2' },
  });

  const device = await tenant.signedInDevice({ email: 'clerk-one@example.com' });

  await tenant.enterCode(await device.request('POST', '/users/me/email-change', { newEmail }), newEmail);
  await sql`update members set search_text = 'as before'`.execute(db);
  await sql`drop index members_by_external_id`.execute(db);
  await sql`alter table members drop column external_id`.execute(db);
  await up(db.withoutPlugins());
  await server.restart();

  const ids = await idsOf(importer);

  expect(ids.slice(1, 4)).toEqual([null, null, 'user_01']);
  expect([ids[0], ids[4]].sort()).toEqual([null, 'user_02']);
  expect((await importer.key('GET', '/users?query=zoe')).body.items).toMatchObject([{ email: newEmail }]);
  expect(await importer.run('id,email\n1,edited@example.com')).toMatchObject({ skipped: 1, externalIdsSet: 1 });
});
