import { DAY, expect, PASSWORD, refusal, test } from '../../testing/fixtures.js';
import { inHours, powersOver, usingKey, withBilling } from '../../testing/test-access.js';

const FORBIDDEN = refusal(403, 'forbidden');
const OK = { status: 200 };

/** Support administers members and roles, and is denied reading billing, which USER allows. */
async function withSupport(tenant) {
  const access = await withBilling(tenant);
  const device = await tenant.signedInDevice();
  const role = await access.createRole('Support', 100, { ...powersOver('members', 'roles'), billing: { read: 0 } });

  await access.grant(device.member, role);

  return { ...access, device, role, support: (...call) => device.administer(...call) };
}

async function withTemporaryAdmin(tenant) {
  const access = await withBilling(tenant);
  const device = await tenant.signedInDevice();

  await tenant.createMember({ role: 'ADMIN' });
  await access.grant(device.member, access.adminRole, inHours(tenant.server, 2));

  return { ...access, device, temporary: (...call) => device.administer(...call) };
}

test("nobody lifts another's deny of what they may not do themselves, by any route", async ({ tenant, server }) => {
  const { support, admin, createRole, grant } = await withSupport(tenant);
  const member = await tenant.createMember();
  const restricted = await createRole('Restricted', 200, { billing: { read: 0 } });
  const lower = await createRole('Lower', 300, { billing: { read: 0 } });
  const unheld = await createRole('Unheld', 400, { billing: { read: 0 } });

  await grant(member, restricted);

  for (const attempt of [
    ['PUT', `/roles/${restricted.id}/permissions/billing`, { read: null }],
    ['PUT', `/roles/${unheld.id}/permissions/billing`, { read: null }],
    ['DELETE', `/users/${member.id}/roles/${restricted.id}`],
    ['DELETE', `/roles/${restricted.id}`],
    ['POST', '/roles/assign', { userId: member.id, roleId: restricted.id, expiresAt: inHours(server, 1) }],
  ]) {
    expect(await support(...attempt), JSON.stringify(attempt)).toMatchObject(FORBIDDEN);
  }

  expect((await admin('GET', `/users/${member.id}/permissions`)).body.billing.read).toBe(0);

  // With another deny behind it, the same step gives nothing.
  await grant(member, lower);

  expect(await support('DELETE', `/users/${member.id}/roles/${restricted.id}`)).toMatchObject(OK);
});

test('a deny is not lifted from someone who is suspended either', async ({ tenant }) => {
  const { support, createRole, grant } = await withSupport(tenant);
  const member = await tenant.createMember();
  const restricted = await createRole('Restricted', 200, { billing: { read: 0 } });

  await grant(member, restricted);

  expect(await support('PATCH', `/users/${member.id}`, { status: 'SUSPENDED' })).toMatchObject(OK);
  expect(await support('DELETE', `/users/${member.id}/roles/${restricted.id}`)).toMatchObject(FORBIDDEN);
});

test('a new member is judged with the USER role that they get too', async ({ tenant, server }) => {
  const { support, device, admin, createRole } = await withSupport(tenant);
  const email = 'puppet@example.com';
  const upload = (role) =>
    device.request('POST', '/users/import', `email,role\n${email},${role}\n`, { 'Content-Type': 'text/csv' });

  await createRole('Empty', 500);

  expect(await support('POST', '/users', { email, password: PASSWORD, role: 'Empty' })).toMatchObject(FORBIDDEN);
  expect(await support('POST', '/invitations', { emails: [email], role: 'Empty' })).toMatchObject(FORBIDDEN);
  expect(await upload('Empty')).toMatchObject(FORBIDDEN);
  expect(await upload('')).toMatchObject(FORBIDDEN);
  expect([(await admin('GET', '/users?query=puppet')).body.items, await server.emailsTo(email)]).toEqual([[], []]);

  expect((await upload('Support')).body).toContain('"imported":1');
  expect(await support('POST', '/users', { email: 'colleague@example.com', role: 'Support' })).toMatchObject(OK);
});

test('a role that a higher member holds is neither deleted nor given more reach', async ({ tenant }) => {
  const { support, admin, createRole, grant } = await withSupport(tenant);
  const [staff, seniors, juniors] = [
    await createRole('Staff', 500),
    await createRole('Seniors', 600),
    await createRole('Juniors', 700),
  ];
  const director = await tenant.createMember();

  await grant(await tenant.createMember({ role: 'ADMIN' }), staff);
  await grant(director, await createRole('Director', 10));
  await grant(director, seniors);
  await grant(await tenant.createMember(), juniors);
  await tenant.configure({ roleMfaPolicies: { Staff: 'REQUIRED', Juniors: 'REQUIRED' } });

  expect(await support('DELETE', `/roles/${staff.id}`)).toMatchObject(FORBIDDEN);
  expect(await support('PUT', `/roles/${seniors.id}/permissions/ailita.members`, { delete: 1 })).toMatchObject(
    FORBIDDEN,
  );
  expect(await support('DELETE', `/roles/${juniors.id}`)).toMatchObject(OK);
  expect((await admin('GET', '/merchants/me')).body.roleMfaPolicies).toEqual({ Staff: 'REQUIRED' });
});

test('nobody sheds the two-factor policy that guards their own administration', async ({ tenant }) => {
  const { support, device, createRole, grant } = await withSupport(tenant);
  const guarded = await createRole('Guarded', 500);

  await grant(device.member, guarded);
  await tenant.configure({ roleMfaPolicies: { Guarded: 'REQUIRED' } });

  expect(await support('DELETE', `/users/${device.member.id}/roles/${guarded.id}`)).toMatchObject(FORBIDDEN);
  expect(await support('DELETE', `/roles/${guarded.id}`)).toMatchObject(FORBIDDEN);
});

test('restoring a member, or reviving an invitation, gives their roles again', async ({ tenant, server }) => {
  const { support, device, admin, createRole, grant } = await withSupport(tenant);
  const [plain, rich] = [await tenant.createMember(), await tenant.createMember()];

  await grant(rich, await createRole('Finance', 500, { billing: { create: 1 } }));

  const [invited] = (await admin('POST', '/invitations', { emails: ['new@example.com'], role: 'Finance' })).body
    .invited;

  for (const { id } of [plain, rich]) {
    expect(await support('PATCH', `/users/${id}`, { status: 'SUSPENDED' })).toMatchObject(OK);
  }

  expect(await support('PATCH', `/users/${plain.id}`, { status: 'ACTIVE' })).toMatchObject(OK);
  expect(await support('PATCH', `/users/${rich.id}`, { status: 'ACTIVE' })).toMatchObject(FORBIDDEN);
  expect(await support('POST', `/users/${invited.id}/invitation`)).toMatchObject(OK);

  server.clock.advance(8 * DAY);
  await device.signIn(device.member.email, PASSWORD);

  expect(await support('POST', `/users/${invited.id}/invitation`)).toMatchObject(FORBIDDEN);
});

test("a temporary admin's access does not go on in someone else's account", async ({ tenant, server }) => {
  const { temporary, createRole, grant, userRole } = await withTemporaryAdmin(tenant);
  const friend = await tenant.createMember();
  const deputy = await createRole('Deputy', 2, powersOver('members', 'roles', 'keys'));
  const finance = await createRole('Finance', 50, { billing: { create: 1 } });
  const [held, harmless] = [await createRole('Held', 60), await createRole('Harmless', 70)];
  const assign = (role, expiresAt) =>
    temporary('POST', '/roles/assign', { userId: friend.id, roleId: role.id, expiresAt });

  await grant(friend, held);

  for (const reply of [
    await assign(deputy),
    await assign(finance, inHours(server, 3)),
    await temporary('POST', '/users', { email: 'puppet@example.com', password: PASSWORD, role: 'Deputy' }),
    await temporary('POST', '/invitations', { emails: ['puppet@example.com'], role: 'Finance' }),
    await temporary('PUT', `/roles/${held.id}/permissions/billing`, { create: 1 }),
    await temporary('PUT', `/roles/${userRole.id}/permissions/billing`, { create: 1 }),
  ]) {
    expect(reply).toMatchObject(FORBIDDEN);
  }

  expect(await assign(finance, inHours(server, 1))).toMatchObject(OK);
  expect(await assign(harmless)).toMatchObject(OK);
  expect(await temporary('POST', '/users', { email: 'customer@example.com' })).toMatchObject(OK);
});

test("an expiring key gives the site's own roles for good, unless a temporary admin made it", async ({
  tenant,
  server,
}) => {
  const { temporary, admin, createRole } = await withTemporaryAdmin(tenant);
  const { id: userId } = await tenant.createMember();
  const pro = await createRole('Pro', 50, { billing: { create: 1 } });
  const deputy = await createRole('Deputy', 2, powersOver('members'));
  const newKey = [
    'POST',
    `/merchants/${tenant.id}/api-keys`,
    { label: 'A', scope: 'admin', expiresAt: inHours(server, 1) },
  ];
  const rotated = usingKey(server, (await admin(...newKey)).body);
  const borrowed = usingKey(server, (await temporary(...newKey)).body);
  const borrowedAgain = usingKey(server, (await borrowed(...newKey)).body);

  for (const key of [borrowed, borrowedAgain]) {
    expect(await key('POST', '/roles/assign', { userId, roleId: pro.id })).toMatchObject(FORBIDDEN);
  }

  expect(await rotated('POST', '/roles/assign', { userId, roleId: deputy.id })).toMatchObject(FORBIDDEN);
  expect(await rotated('POST', '/roles/assign', { userId, roleId: pro.id })).toMatchObject(OK);
  expect(await rotated('PUT', `/roles/${pro.id}/permissions/billing`, { update: 1 })).toMatchObject(OK);
  expect(await borrowed('POST', '/users', { email: 'customer@example.com' })).toMatchObject(OK);
});

test("a key's expiry follows the grant that allows making keys", async ({ tenant, server }) => {
  const { createRole, grant } = await withBilling(tenant);
  const [brief, lasting] = [await tenant.signedInDevice(), await tenant.signedInDevice()];
  const empty = await createRole('Empty', 10);
  const keys = await createRole('Keys', 20, powersOver('keys'));
  const makeKey = (device, expiresAt) =>
    device.administer('POST', `/merchants/${tenant.id}/api-keys`, { label: 'Mine', expiresAt });

  await grant(brief.member, empty);
  await grant(brief.member, keys, inHours(server, 2));
  await grant(lasting.member, empty, inHours(server, 2));
  await grant(lasting.member, keys);

  expect(await makeKey(brief)).toMatchObject(FORBIDDEN);
  expect(await makeKey(brief, inHours(server, 3))).toMatchObject(FORBIDDEN);
  expect(await makeKey(brief, inHours(server, 1))).toMatchObject(OK);
  expect(await makeKey(lasting)).toMatchObject(OK);
});

test('a request whose key is revoked while its body is on the way changes nothing', async ({ tenant, server }) => {
  const admin = await tenant.backEnd();
  const path = `/merchants/${tenant.id}/api-keys`;
  const { keyId, apiKey } = (await admin('POST', path, { label: 'Doomed', scope: 'admin' })).body;
  const isAdmitted = async () => (await admin('GET', path)).body.some((key) => key.keyId === keyId && key.lastUsedAt);

  async function* slowBody() {
    yield Buffer.from('{ "scope": "admin", ');
    await expect.poll(isAdmitted, { timeout: 10_000 }).toBe(true);
    await admin('DELETE', `${path}/${keyId}`);
    yield Buffer.from('"label": "Successor" }');
  }

  const headers = { 'X-Api-Key': apiKey, 'Content-Type': 'application/json' };

  expect(await server.request('POST', path, { headers, body: slowBody() })).toMatchObject(FORBIDDEN);
  expect((await admin('GET', path)).body).toHaveLength(1);
});

test('a copy of a role is no way around its two-factor policy', async ({ tenant }) => {
  const { support, createRole } = await withSupport(tenant);
  const create = (role) => support('POST', '/users', { email: `${role}@example.com`, password: PASSWORD, role });

  await createRole('Copy', 100, { ...powersOver('members'), billing: { read: 0 } });
  await tenant.configure({ roleMfaPolicies: { Support: 'REQUIRED' } });

  expect(await create('Copy')).toMatchObject(FORBIDDEN);
  expect(await create('Support')).toMatchObject(OK);
});

test('nobody takes a permission from a higher member by way of a lower role', async ({ tenant }) => {
  const { support, createRole, grant } = await withSupport(tenant);
  const staff = await createRole('Staff', 500, { billing: { create: 1 } });
  const juniors = await createRole('Juniors', 600, { billing: { create: 1 } });

  await grant(await tenant.createMember({ role: 'ADMIN' }), staff);
  await grant(await tenant.createMember(), juniors);

  expect(await support('PUT', `/roles/${staff.id}/permissions/billing`, { create: 0 })).toMatchObject(FORBIDDEN);
  expect(await support('DELETE', '/resources/billing')).toMatchObject(FORBIDDEN);
  expect(await support('PUT', `/roles/${juniors.id}/permissions/billing`, { create: 0 })).toMatchObject(OK);
});

test('a webhook is no way to read the log without its step-up', async ({ tenant, server }) => {
  const { createRole } = await withBilling(tenant);

  await server.restart({ AILITA_WEBHOOK_ALLOW_PRIVATE: 'true' });
  await createRole('Careful', 100, { ...powersOver('settings'), 'ailita.audit': { read: 2 } });

  const device = await tenant.signedInDevice(await tenant.createMember({ role: 'Careful' }));

  expect(await device.request('POST', '/webhooks', { url: `${server.url}/no-receiver` })).toMatchObject(FORBIDDEN);
});
