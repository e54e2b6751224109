import { createHash } from 'node:crypto';
import { DAY, expect, inTurn, PASSWORD, test } from '../../../testing/fixtures.js';
import { inHours, withBilling } from '../../../testing/test-access.js';
import { importerFor } from '../import/testing/importer.js';

const FORMATS = ['GET', 'POST'];

const AWKWARD_NAMES = [
  ...['User|Admin', 'Sales, EMEA', 'a;b', 'Temp until 2020-01-01', 'Temp until', 'Open until 5 pm'],
  ...['null', '-', 'n/a', 'authenticated', '=SUM(A1)', "'=x", '["ADMIN"]', '"quoted"', 'back\\slash', 'A|B', 'A', 'B'],
];

const rolesIn = (members) =>
  Object.fromEntries(
    members.map(({ email, status, roles }) => [email, [status, roles.map(({ name, expiresAt }) => [name, expiresAt])]]),
  );

/** Exports one tenant, as CSV with GET or whole with POST, and imports that into another. */
async function move(source, target, method) {
  return target.run((await source.key(method, '/users/export')).body);
}

test.for(FORMATS)('every role survives the export by %s as itself', async (method, { tenant, server }) => {
  const other = await server.createTenant();
  const [here, there] = [await withBilling(tenant), await withBilling(other)];
  const [source, target] = [await importerFor(tenant), await importerFor(other)];
  const members = await inTurn(AWKWARD_NAMES.length + 2, () => tenant.createMember({ password: undefined }));
  const [withBoth, withoutUser] = members.slice(-2);

  for (const [index, name] of AWKWARD_NAMES.entries()) {
    const role = await here.createRole(name, 100);

    await there.createRole(name, 100);
    await here.grant(members[index], role, index % 2 === 0 ? inHours(server, 1) : undefined);

    // The one list that the plain form cannot tell from a single name.
    if (name === 'A' || name === 'B') {
      await here.grant(withBoth, role);
    }
  }

  await here.admin('DELETE', `/users/${withoutUser.id}/roles/${here.userRole.id}`);

  expect(await move(source, target, method)).toMatchObject({ imported: members.length, errors: [] });
  expect(rolesIn(await target.members())).toEqual(rolesIn(await source.members()));
});

test('a name with a separator is found in a plain list, and refused where it could make an admin', async ({
  tenant,
}) => {
  const { createRole } = await withBilling(tenant);
  const importer = await importerFor(tenant);

  await createRole('Sales, EMEA', 100);
  await createRole('Temp until 2020-01-01', 200);
  await createRole('User|Admin', 300);

  const cells = ['"Sales, EMEA until 2099-01-01|Temp until 2020-01-01|USER"', 'User|Admin|USER', '"[""User|Admin""]"'];
  const report = await importer.run(
    ['email,role', ...cells.map((cell, index) => `m${index}@example.com,${cell}`)].join('\n'),
  );

  expect(report.errors).toEqual([{ row: 3, message: expect.stringContaining('two ways') }]);
  expect((await importer.members()).map(({ roles }) => roles.map(({ name }) => name))).toEqual([
    ['Sales, EMEA', 'Temp until 2020-01-01', 'USER'],
    ['User|Admin', 'USER'],
  ]);
});

test('a stored role that looks like ADMIN does not become it', async ({ tenant, server }) => {
  const { createRole, grant } = await withBilling(tenant);
  const role = await createRole('Lookalike', 100);
  const source = await importerFor(tenant);

  await grant(await tenant.createMember(), role);
  await server.services.db.updateTable('roles').set({ name: 'ADMIN\u200b' }).where('id', '=', role.id).execute();

  const target = await importerFor(await server.createTenant());

  expect((await move(source, target, 'GET')).errors[0].message).toContain('"ADMIN[U+200B]" does not exist');
  expect((await move(source, target, 'POST')).roles).toEqual([{ name: 'ADMIN[U+200B]', members: 1 }]);
});

test.for(FORMATS)(
  'an invitation is still one after the export by %s, with its role',
  async (method, { tenant, server }) => {
    const source = await importerFor(tenant);
    const other = await server.createTenant();
    const target = await importerFor(other);
    const invite = (...emails) => source.key('POST', '/invitations', { emails, role: 'ADMIN' });
    const signUp = async (email) => (await other.enterCode(await other.signUp(email), email)).body.member;

    await invite('late@example.com');
    server.clock.advance(8 * DAY);
    await invite('linked@example.com', 'signing@example.com');
    await server.running.runBackgroundWork();

    expect(await move(source, target, method)).toMatchObject({ imported: 3, invited: 3, errors: [] });
    expect(rolesIn(await target.members())).toEqual(rolesIn(await source.members()));
    expect((await target.key('GET', '/merchants/me')).body.adminUserId).toBeNull();

    await target.key('POST', `/users/${(await target.member('linked@example.com')).id}/invitation`);

    const [, token] = /#ailita-invite=(\S+)/.exec((await server.emailsTo('linked@example.com')).at(-1).text);
    const accepted = await other.post('/auth/accept-invitation', {
      token,
      password: PASSWORD,
      firstName: 'A',
      lastName: '',
    });

    expect(accepted.body.member.role).toBe('ADMIN');
    expect((await signUp('signing@example.com')).role).toBe('ADMIN');
    expect((await signUp('late@example.com')).role).toBe('USER');
  },
);

test('a deleted member who is imported again is someone new', async ({ tenant }) => {
  const { key, run, member } = await importerFor(tenant);
  const file = 'email,id\npat@example.com,7\n';
  const ids = [];

  for (let round = 0; round < 2; round += 1) {
    expect(await run(file)).toMatchObject({ imported: 1 });
    expect(await run(file)).toMatchObject({ skipped: 1 });

    const { id } = await member('pat@example.com');

    expect((await key('GET', `/audit-logs?memberId=${id}`)).body.items).toEqual([]);
    ids.push(id);
    await key('DELETE', `/users/${id}`);
  }

  expect(new Set(ids).size).toBe(2);
});

test('a member whom the first release imported is still known by their row, and their id is not used again', async ({
  tenant,
  server,
}) => {
  const { key, run, member } = await importerFor(tenant);
  const { db } = server.services;
  const file = 'email,id\npat@example.com,7\n';
  const hex = createHash('sha256').update(`${tenant.id} pat@example.com 7`).digest('hex');
  const id = `${hex.slice(0, 8)}-${hex.slice(8, 12)}-8${hex.slice(13, 16)}-a${hex.slice(17, 20)}-${hex.slice(20, 32)}`;

  await tenant.createMember();

  const row = await db.selectFrom('members').selectAll().executeTakeFirstOrThrow();

  await db
    .insertInto('members')
    .values({ ...row, id, email: 'moved@example.com' })
    .execute();

  expect(await run(file)).toMatchObject({ skipped: 1 });

  await key('DELETE', `/users/${id}`);
  await run(file);

  expect((await member('pat@example.com')).id).not.toBe(id);
});
