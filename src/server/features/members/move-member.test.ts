import { COMPLETED, expect, refusal, test } from '../../testing/fixtures.js';
import { inHours, powersOver, usingKey, withBilling } from '../../testing/test-access.js';
import { changeEmail, restoreTokenFor } from '../../testing/test-email-change.js';

const NEW = 'new@example.net';
const FORBIDDEN = refusal(403, 'forbidden');

test('an admin moves a member, both addresses are told, and the new inbox counts at once', async ({
  tenant,
  server,
}) => {
  const admin = await tenant.signedInAdmin();
  const { id, email } = await tenant.createMember();
  const pendingReset = await tenant.post('/auth/forgot-password', { email });
  const moved = await admin.administer('PATCH', `/users/${id}`, { email: ' New@Example.NET ', lastName: 'Moved' });

  expect(moved.body).toMatchObject({ email: NEW, lastName: 'Moved', emailStatus: 'VERIFIED' });
  expect((await server.emailsTo(NEW))[0].text).toContain('An administrator has moved your Acme account');
  expect((await server.emailsTo(email)).at(-1).text).toContain(`now signs in as ${NEW}`);
  expect(await tenant.enterCode(pendingReset, email)).toMatchObject(refusal(410, 'challenge_expired'));
  expect((await admin.request('GET', '/users?query=new@')).body.items).toMatchObject([{ id }]);
  expect((await admin.request('GET', '/audit-logs?tag=ailita:email-changed')).body.items).toMatchObject([
    { memberId: id, actor: { id: admin.member.id }, metadata: { from: email, to: NEW } },
  ]);

  const device = await tenant.signedInDevice({ email: NEW });
  const challenge = await device.request('POST', '/auth/step-up', { mailbox: true });

  expect(await tenant.enterCode(challenge, NEW)).toMatchObject(COMPLETED);
  expect((await tenant.post('/auth/restore-email', { token: await restoreTokenFor(server, email) })).status).toBe(200);
});

test('with allowRestore off, no earlier address can undo the move', async ({ tenant, server }) => {
  const device = await tenant.signedInDevice();
  const token = await changeEmail(device, 'lost@example.net');

  await (
    await tenant.backEnd()
  )('PATCH', `/users/${device.member.id}`, { email: NEW, allowRestore: false });

  expect((await server.emailsTo('lost@example.net')).at(-1).text).toContain(`now signs in as ${NEW}`);
  expect(await restoreTokenFor(server, 'lost@example.net')).toBeUndefined();
  expect((await tenant.post('/auth/restore-email', { token })).body.error).toBe('invalid_link');
  expect((await device.refresh()).body.reason).toBe('revoked');
});

test('an address that is taken or malformed changes nothing, nor does the same one', async ({ tenant, server }) => {
  const admin = await tenant.backEnd();
  const [member, other] = [await tenant.createMember(), await tenant.createMember()];
  const [invited] = (await admin('POST', '/invitations', { emails: ['guest@example.com'] })).body.invited;
  const move = (email, { id } = member) => admin('PATCH', `/users/${id}`, { email, lastName: 'Moved' });

  expect(await move(other.email)).toMatchObject(refusal(409, 'account_exists'));
  expect(await move(invited.email)).toMatchObject(refusal(409, 'account_exists'));
  expect(await move('nonsense')).toMatchObject(refusal(400, 'invalid_argument'));
  expect(await move(NEW, invited)).toMatchObject(refusal(409, 'conflict'));
  expect((await admin('GET', `/users/${member.id}`)).body).toMatchObject({ email: member.email, lastName: 'Doe' });
  expect((await move(member.email)).status).toBe(200);
  expect(await server.emailsTo(member.email)).toEqual([]);
});

test('an imported address that was never proven gets no restore link', async ({ tenant, server }) => {
  const admin = await tenant.backEnd();

  await admin('POST', '/users/import', 'email,email_verified\ntypo@example.com,false\n');

  const [{ id }] = (await admin('GET', '/users')).body.items;

  expect((await admin('PATCH', `/users/${id}`, { email: NEW })).body.emailStatus).toBe('UNVERIFIED');
  expect(await server.emailsTo('typo@example.com')).toHaveLength(1);
  expect(await restoreTokenFor(server, 'typo@example.com')).toBeUndefined();
});

test('nobody moves an account that can do more than they can, or for longer', async ({ tenant, server }) => {
  const { adminRole, createRole, grant } = await withBilling(tenant);
  const [support, temporary] = [await tenant.signedInDevice(), await tenant.signedInDevice()];
  const [plain, accountant] = [await tenant.createMember(), await tenant.createMember()];
  const owner = await tenant.signedInAdmin();
  const expiresAt = inHours(server, 1);
  const move = (request, { id }) => request('PATCH', `/users/${id}`, { email: NEW });
  const as = (device) => device.administer.bind(device);

  await grant(support.member, await createRole('SUPPORT', 10, powersOver('members')));
  await grant(accountant, await createRole('ACCOUNTS', 20, { billing: { update: 1 } }));
  await grant(temporary.member, adminRole, expiresAt);

  const newKey = { label: 'Borrowed', scope: 'admin', expiresAt };
  const borrowed = usingKey(server, (await as(temporary)('POST', `/merchants/${tenant.id}/api-keys`, newKey)).body);

  for (const request of [as(support), as(temporary), borrowed]) {
    expect(await move(request, owner.member)).toMatchObject(FORBIDDEN);
    expect(await move(request, accountant)).toMatchObject(FORBIDDEN);
  }

  expect(await move(await tenant.backEnd('read'), plain)).toMatchObject(FORBIDDEN);
  expect(await move(as(owner), owner.member)).toMatchObject(FORBIDDEN);
  expect((await move(as(support), plain)).body.email).toBe(NEW);
});

test('member-deleted carries the email address, whoever deletes', async ({ tenant }) => {
  const admin = await tenant.backEnd();
  const [device, member] = [await tenant.signedInDevice(), await tenant.createMember()];

  await device.request('DELETE', '/users/me');
  await admin('DELETE', `/users/${member.id}`);

  expect((await admin('GET', '/audit-logs?tag=ailita:member-deleted')).body.items).toMatchObject([
    { memberId: member.id, metadata: { email: member.email } },
    { memberId: device.member.id, metadata: { email: device.member.email } },
  ]);
});
