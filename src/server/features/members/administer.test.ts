import { atOnce, COMPLETED, expect, inTurn, MINUTE, PASSWORD, refusal, tally, test } from '../../testing/fixtures.js';
import { withBilling } from '../../testing/test-access.js';

const EVERYTHING = { create: 1, read: 1, update: 1, delete: 1 };
const NEW_PASSWORD = { method: 'new-password', password: 'lunar-Harbor-77' };
const CONFLICT = refusal(409, 'conflict');

const REMOVALS = {
  delete: (admin, { id }) => admin.administer('DELETE', `/users/${id}`),
  suspend: (admin, { id }) => admin.administer('PATCH', `/users/${id}`, { status: 'SUSPENDED' }),
  demote: (admin, { id, roles }) => admin.administer('DELETE', `/users/${id}/roles/${roles[0].id}`),
};

test('a key creates a member who can sign in, and changes their profile and metadata', async ({ tenant }) => {
  const key = await tenant.backEnd();
  const { id } = (
    await key('POST', '/users', { email: 'Pat@Example.com', password: PASSWORD, metadata: { plan: 'a' } })
  ).body;

  await key('PATCH', `/users/${id}`, { firstName: 'Pat', metadata: { seats: 2 } });

  expect((await tenant.signIn('pat@example.com')).body.member).toMatchObject({
    id,
    name: 'Pat',
    metadata: { seats: 2 },
  });
  expect(await key('POST', '/users', { email: 'pat@example.com' })).toMatchObject(refusal(409, 'account_exists'));
  expect(await key('PATCH', `/users/${id}`, { email: 'no address' })).toMatchObject(refusal(400, 'invalid_argument'));
});

test('a suspension ends the sessions for good, and a restored member signs in again', async ({ tenant }) => {
  const key = await tenant.backEnd();
  const device = await tenant.signedInDevice();
  const { id, email } = device.member;

  await key('PATCH', `/users/${id}`, { status: 'SUSPENDED' });

  expect((await device.request('GET', '/users/me')).status).toBe(401);
  expect(await tenant.signIn(email)).toMatchObject(refusal(403, 'account_suspended'));

  await key('PATCH', `/users/${id}`, { status: 'ACTIVE' });

  expect((await device.refresh()).body.reason).toBe('revoked');
  expect(await tenant.signIn(email)).toMatchObject(COMPLETED);
});

test("an admin sees a member's devices and signs them all out", async ({ tenant }) => {
  const key = await tenant.backEnd();
  const device = await tenant.signedInDevice();
  const path = `/users/${device.member.id}/sessions`;

  await tenant.signedInDevice(device.member);
  expect((await key('GET', path)).body).toHaveLength(2);

  await key('DELETE', path);
  expect([(await key('GET', path)).body, (await device.refresh()).body.reason]).toEqual([[], 'revoked']);
});

test('a required new password needs more than the old one, and must differ from it', async ({ tenant }) => {
  const key = await tenant.backEnd();
  const device = await tenant.signedInDevice();
  const { id, email } = device.member;

  expect((await key('POST', `/users/${id}/require-password`)).body.mustChangePassword).toBe(true);
  expect((await device.refresh()).body.reason).toBe('revoked');

  const inboxStep = await tenant.signIn(email);
  const choice = await tenant.enterCode(inboxStep, email);

  expect([inboxStep.body.type, choice.body.methods]).toEqual(['EMAIL', ['new-password']]);
  expect(await tenant.verify(choice, { ...NEW_PASSWORD, password: PASSWORD })).toMatchObject(
    refusal(400, 'weak_password'),
  );
  expect((await tenant.verify(choice, NEW_PASSWORD)).body.member.mustChangePassword).toBe(false);
  expect([
    (await tenant.signIn(email)).status,
    (await tenant.signIn(email, NEW_PASSWORD.password)).body.status,
  ]).toEqual([401, 'COMPLETED']);
});

test('with a second factor, that comes before the required new password', async ({ tenant }) => {
  const { id, email, nextCode } = await tenant.memberWithTotp();

  await (
    await tenant.backEnd()
  )('POST', `/users/${id}/require-password`);

  const choice = await tenant.verify(await tenant.signIn(email), { method: 'totp', code: nextCode() });

  expect(choice.body.accessToken).toBeUndefined();
  expect(await tenant.verify(choice, NEW_PASSWORD)).toMatchObject(COMPLETED);
});

test('the only admin cannot be deleted, suspended or demoted', async ({ tenant }) => {
  const admin = await tenant.signedInAdmin();

  for (const remove of Object.values(REMOVALS)) {
    expect(await remove(admin, admin.member)).toMatchObject(CONFLICT);
  }

  expect(await admin.request('DELETE', '/users/me')).toMatchObject(CONFLICT);
});

for (const [name, remove] of Object.entries(REMOVALS)) {
  test(`of two admins who ${name} each other at once, one remains`, async ({ tenant }) => {
    const admins = await inTurn(2, () => tenant.signedInAdmin());
    const replies = await atOnce(2, (index) => remove(admins[index], admins[1 - index].member));
    const remaining = await (await tenant.backEnd())('GET', '/users?role=ADMIN&status=ACTIVE');

    expect([tally(replies).ok, remaining.body.items.length]).toEqual([1, 1]);
  });
}

test('a custom role acts on no admin, and creates or invites none', async ({ tenant }) => {
  const { createRole, grant } = await withBilling(tenant);
  const { id } = (await tenant.signedInAdmin()).member;
  const device = await tenant.signedInDevice();

  await tenant.signedInAdmin();
  await grant(
    device.member,
    await createRole('Support', 10, { 'ailita.members': EVERYTHING, 'ailita.settings': EVERYTHING }),
  );

  for (const request of [
    ['PATCH', `/users/${id}`, { status: 'SUSPENDED' }],
    ['DELETE', `/users/${id}`],
    ['DELETE', `/users/${id}/sessions`],
    ['DELETE', `/users/${id}/factors`],
    ['POST', `/users/${id}/require-password`],
    ['POST', '/users', { email: 'a@example.com', role: 'ADMIN' }],
    ['POST', '/invitations', { emails: ['a@example.com'], role: 'ADMIN' }],
    ['POST', `/merchants/${tenant.id}/signing-keys`, {}],
  ]) {
    expect(await device.administer(...request), request[1]).toMatchObject(refusal(403, 'forbidden'));
  }
});

test('each order pages through every member once, ties included', async ({ tenant, server }) => {
  const key = await tenant.backEnd();

  for (const name of ['c', 'a', 'e', 'b', 'd']) {
    await tenant.createMember({ email: `${name}@example.com` });
    server.clock.advance(MINUTE);
  }

  await tenant.signIn('e@example.com');

  async function initials(query, cursor = '') {
    const { items, nextCursor } = (await key('GET', `/users?limit=2&${query}&cursor=${cursor}`)).body;

    return items.map(({ email }) => email[0]).join('') + (nextCursor ? await initials(query, nextCursor) : '');
  }

  const byLastSignIn = await initials('sort=lastLoginAt&order=desc');

  expect([await initials('order=desc'), await initials('sort=createdAt')]).toEqual(['edcba', 'caebd']);
  expect([byLastSignIn[0], [...byLastSignIn].sort().join('')]).toEqual(['e', 'abcde']);

  const { nextCursor } = (await key('GET', '/users?limit=1')).body;

  expect(await key('GET', `/users?sort=createdAt&cursor=${nextCursor}`)).toMatchObject(
    refusal(400, 'invalid_argument'),
  );
});
