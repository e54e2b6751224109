import { atOnce, expect, HOUR, inTurn, MINUTE, refusal, tally, test } from '../../testing/fixtures.js';
import { withBilling } from '../../testing/test-access.js';

const FORBIDDEN = refusal(403, 'forbidden');
const CONFLICT = refusal(409, 'conflict');
const EVERYTHING = { create: 1, read: 1, update: 1, delete: 1 };

const levelsOf = async (device) => (await device.request('GET', '/users/me/permissions')).body.billing;
const inAnHour = ({ clock }) => new Date(clock.now() + HOUR).toISOString();

test('the role of highest authority that has a level set decides, and a tie goes to the stricter', async ({
  tenant,
}) => {
  const { createRole, grant, setLevels } = await withBilling(tenant);
  const device = await tenant.signedInDevice();
  const high = await createRole('High', 10, { billing: { read: 0, update: 1 } });

  await grant(device.member, high);
  await grant(device.member, await createRole('Loose', 500, { billing: { create: 1, delete: 1, update: 2 } }));
  await grant(device.member, await createRole('Strict', 500, { billing: { create: 2, delete: 0 } }));

  expect(await levelsOf(device)).toEqual({ create: 2, read: 0, update: 1, delete: 0 });

  await setLevels(high, { read: null, app: 'acme', mid: tenant.id });

  expect(await levelsOf(device)).toMatchObject({ read: 1, update: 1 });
});

test('a custom role is listed by authority, held until its grant expires, and takes its policy with it when deleted', async ({
  tenant,
  server,
}) => {
  const { admin, grant } = await withBilling(tenant);
  const device = await tenant.signedInDevice();
  const role = (
    await admin('POST', '/roles', { name: 'Finance', priority: 100, app: 'acme', mid: tenant.id, custom: true })
  ).body;

  expect(role).toMatchObject({ app: 'acme', mid: tenant.id, custom: true, owner: 'MERCHANT' });
  expect((await admin('GET', '/roles')).body.map(({ name }) => name)).toEqual(['ADMIN', 'Finance', 'USER']);
  expect((await grant(device.member, role, inAnHour(server))).body.role).toBe('Finance');

  server.clock.advance(HOUR);

  expect((await device.refresh()).body.member.role).toBe('USER');

  await tenant.configure({ roleMfaPolicies: { Finance: 'REQUIRED' } });
  await admin('DELETE', `/roles/${role.id}`);

  expect((await admin('GET', '/merchants/me')).body.roleMfaPolicies).toEqual({});
});

test('what would break the matrix is refused', async ({ tenant }) => {
  const { admin, adminRole, userRole, setLevels, grant } = await withBilling(tenant);

  const replies = [
    await admin('POST', '/roles', { name: 'Top', priority: 1 }),
    await admin('POST', '/resources', { key: 'ailita.mine' }),
    await setLevels(userRole, { read: 3 }),
    await grant(await tenant.createMember(), adminRole, '2001-01-01T00:00:00Z'),
    await setLevels(userRole, { read: 1 }, 'unknown'),
    await admin('POST', '/roles', { name: 'admin', priority: 5 }),
    await admin('POST', '/resources', { key: 'billing' }),
    await admin('DELETE', `/roles/${userRole.id}`),
    await admin('DELETE', '/resources/ailita.roles'),
    await setLevels(adminRole, { update: 0 }, 'ailita.roles'),
    await setLevels(adminRole, { read: null }, 'ailita.members'),
  ];

  expect(replies.map(({ status }) => status)).toEqual([400, 400, 400, 400, 404, 409, 409, 409, 409, 409, 409]);
});

test('a resource starts at 2fa and maxAge 0, and its levels go with it', async ({ tenant }) => {
  const { admin, userRole } = await withBilling(tenant);
  const resources = (await admin('GET', '/resources')).body;

  expect(resources.find(({ key }) => key === 'billing')).toMatchObject({ acr: '2fa', maxAge: 0, builtIn: false });
  expect(resources.filter(({ builtIn }) => builtIn)).toMatchObject(Array(5).fill({ acr: 'any', maxAge: 300 }));

  await admin('DELETE', '/resources/billing');
  await admin('POST', '/resources', { key: 'billing' });

  expect((await admin('GET', `/roles/${userRole.id}/permissions`)).body).toEqual({});
});

test("an admin's change takes a step-up id of their own, for that action, once", async ({ tenant, server }) => {
  const [admin, other] = await inTurn(2, () => tenant.signedInAdmin());
  const sidFor = async (device, action) =>
    (await device.request('POST', '/auth/step-up', { resource: 'ailita.roles', action })).body;
  const create = (name, sid) => admin.request('POST', '/roles', { name, priority: 5 }, sid && { 'X-Step-Up-Sid': sid });
  const { sid } = await sidFor(admin, 'create');

  expect((await create('A')).headers.get('WWW-Authenticate')).toBe(
    'Bearer error="insufficient_user_authentication", resource="ailita.roles", action="create"',
  );

  const replies = [
    await create('A', (await sidFor(admin, 'read')).sid),
    await create('A', (await sidFor(other, 'create')).sid),
    await create('A', sid),
    await create('B', sid),
  ];

  expect(replies.map(({ status }) => status)).toEqual([401, 401, 200, 401]);

  server.clock.advance(6 * MINUTE);

  expect(await sidFor(admin, 'create')).toMatchObject({ status: 'CHALLENGE', methods: ['password'] });
});

test('a role that may edit roles, members and keys gets no more authority by it', async ({ tenant }) => {
  const { createRole, grant, adminRole, userRole } = await withBilling(tenant);
  const powers = Object.fromEntries(
    ['roles', 'members', 'keys', 'settings'].map((name) => [`ailita.${name}`, EVERYTHING]),
  );
  const own = await createRole('Manager', 100, { ...powers, billing: { read: 0 } });
  const rich = await createRole('Rich', 200, { billing: { create: 1 } });
  const [manager, boss, member] = [
    await tenant.signedInDevice(),
    await tenant.createMember({ role: 'ADMIN' }),
    await tenant.createMember(),
  ];
  const userId = manager.member.id;

  await grant(manager.member, own);

  const attempts = [
    ['POST', '/roles/assign', { userId, roleId: adminRole.id }],
    ['POST', '/roles/assign', { userId: member.id, roleId: rich.id }],
    ['POST', '/roles/assign', { userId: boss.id, roleId: own.id }],
    ['DELETE', `/users/${boss.id}/roles/${userRole.id}`],
    ['DELETE', `/users/${boss.id}/factors`],
    ['POST', '/roles', { name: 'Higher', priority: 99 }],
    ['PUT', `/roles/${adminRole.id}/permissions/billing`, { read: 0 }],
    ['PUT', `/roles/${own.id}/permissions/ailita.audit`, { read: 1 }],
    ['PUT', `/roles/${userRole.id}/permissions/billing`, { delete: 1 }],
    ['PUT', `/roles/${own.id}/permissions/billing`, { read: null }],
    ['DELETE', `/users/${userId}/roles/${own.id}`],
    ['PATCH', '/resources/billing', { acr: 'any' }],
    ['POST', `/merchants/${tenant.id}/api-keys`, { label: 'Mine', scope: 'admin' }],
    ['POST', '/webhooks', { url: 'https://example.com/', events: ['*'] }],
  ];

  for (const attempt of attempts) {
    expect(await manager.request(...attempt), JSON.stringify(attempt)).toMatchObject(FORBIDDEN);
  }

  expect((await manager.request('POST', '/roles/assign', { userId: member.id, roleId: own.id })).status).toBe(200);
});

test('an admin for an hour cannot make that last longer, by a grant or by a key', async ({ tenant, server }) => {
  const { grant, adminRole } = await withBilling(tenant);
  const device = await tenant.signedInDevice();

  await grant(device.member, adminRole, inAnHour(server));

  expect(
    await device.administer('POST', '/roles/assign', { userId: device.member.id, roleId: adminRole.id }),
  ).toMatchObject(FORBIDDEN);
  expect(
    await device.administer('POST', `/merchants/${tenant.id}/api-keys`, { label: 'Mine', scope: 'admin' }),
  ).toMatchObject(FORBIDDEN);
});

test('one admin with a lasting grant remains, even when both are demoted at once', async ({ tenant, server }) => {
  const { admin, adminRole, grant } = await withBilling(tenant);
  const admins = await inTurn(2, () => tenant.createMember({ role: 'ADMIN' }));

  expect(
    tally(await atOnce(2, (index) => admin('DELETE', `/users/${admins[index].id}/roles/${adminRole.id}`))),
  ).toEqual({ ok: 1, conflict: 1 });

  const [last] = (await admin('GET', '/users?role=ADMIN')).body.items;

  expect(await grant(last, adminRole, inAnHour(server))).toMatchObject(CONFLICT);
  expect((await admin('GET', '/merchants/me')).body.adminUserId).toBe(last.id);
});

test('an API key is shown once, records its last use, and stops when it expires or is revoked', async ({
  tenant,
  server,
}) => {
  const admin = await tenant.backEnd();
  const path = `/merchants/${tenant.id}/api-keys`;
  const [expiring, revoked] = await inTurn(
    2,
    async (index) => (await admin('POST', path, { label: 'A', expiresAt: index ? null : inAnHour(server) })).body,
  );
  const use = ({ apiKey }) => server.request('GET', '/auth/key', { headers: { 'X-Api-Key': apiKey } });

  expect((await use(expiring)).body).toMatchObject({ scope: 'verify', issuer: tenant.issuer });

  const listed = (await admin('GET', path)).body;

  expect([expiring, revoked].map(({ keyId }) => listed.find((key) => key.keyId === keyId).lastUsedAt)).toEqual([
    expect.any(String),
    null,
  ]);
  expect(JSON.stringify(listed)).not.toContain(expiring.apiKey);

  await admin('DELETE', `${path}/${revoked.keyId}`);
  server.clock.advance(HOUR);

  expect([(await use(expiring)).status, (await use(revoked)).status]).toEqual([401, 401]);
});

test('nobody gains by an expiry: neither by shortening their deny, nor by outlasting their role', async ({
  tenant,
  server,
}) => {
  const { createRole, grant } = await withBilling(tenant);
  const device = await tenant.signedInDevice();
  const manager = await createRole('Manager', 10, { 'ailita.roles': EVERYTHING, billing: { create: 1 } });
  const restricted = await createRole('Restricted', 20, { billing: { read: 0 } });
  const lasting = await createRole('Lasting', 30);
  const assign = (role, expiresAt) =>
    device.administer('POST', '/roles/assign', { userId: device.member.id, roleId: role.id, expiresAt });

  await grant(device.member, manager, inAnHour(server));
  await grant(device.member, restricted);
  await grant(device.member, lasting);

  expect(await assign(restricted, new Date(server.clock.now() + MINUTE).toISOString())).toMatchObject(FORBIDDEN);
  expect(await assign(await createRole('Keep', 11))).toMatchObject(FORBIDDEN);
  expect(await device.administer('PUT', `/roles/${lasting.id}/permissions/billing`, { create: 1 })).toMatchObject(
    FORBIDDEN,
  );
  expect((await device.administer('PUT', `/roles/${lasting.id}/permissions/billing`, { create: 0 })).status).toBe(200);
});

test('short of an admin, nobody weakens what guards those above them', async ({ tenant }) => {
  const { createRole, grant, setLevels, adminRole } = await withBilling(tenant);
  const device = await tenant.signedInDevice();
  const configure = (settings) => device.administer('PATCH', `/merchants/${tenant.id}`, settings);

  await setLevels(adminRole, { delete: 2 });
  await grant(
    device.member,
    await createRole('Helper', 500, { 'ailita.roles': EVERYTHING, 'ailita.settings': EVERYTHING }),
  );

  expect(await device.administer('DELETE', '/resources/billing')).toMatchObject(FORBIDDEN);
  expect(await configure({ mfaPolicy: 'OFF' })).toMatchObject(FORBIDDEN);
  expect(await configure({ mfaSkipRanges: ['10.0.0.0/8'] })).toMatchObject(FORBIDDEN);
  expect((await configure({ name: 'Renamed', mfaPolicy: 'OPTIONAL' })).body.name).toBe('Renamed');
});
