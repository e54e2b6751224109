import { atOnce, COMPLETED, DAY, expect, PASSWORD, refusal, tally, test as base } from '../../testing/fixtures.js';

const EMAIL = 'pat@example.com';
const DEAD_LINK = { body: { error: 'invalid_link' } };

const test = base.extend({
  /** An admin's invitation, for a tenant that takes no sign-ups. */
  async invitation({ tenant, server }, use) {
    const key = await tenant.backEnd();

    await tenant.signedInAdmin();
    await tenant.configure({ signupMode: 'INVITATION_ONLY' });

    const [member] = (await key('POST', '/invitations', { emails: [EMAIL], role: 'ADMIN' })).body.invited;
    const latestToken = async () => /#ailita-invite=(\S+)/.exec((await server.emailsTo(EMAIL)).at(-1).text)[1];
    const token = await latestToken();
    const accept = (secret = token) =>
      tenant.post('/auth/accept-invitation', { token: secret, firstName: 'Pat', lastName: '', password: PASSWORD });

    await use({ key, member, token, latestToken, accept });
  },
});

test('an invitation makes an account with its role where sign-up is closed, once', async ({ tenant, invitation }) => {
  const { member, token, accept } = invitation;

  expect(member).toMatchObject({ status: 'INVITED', emailStatus: 'UNVERIFIED' });
  expect(await tenant.signUp('other@example.com')).toMatchObject(refusal(403, 'signup_closed'));
  expect((await tenant.post('/auth/invitation', { token })).body.email).toBe(EMAIL);
  expect(tally(await atOnce(3, () => accept()))).toEqual({ ok: 1, invalid_link: 2 });
  expect((await tenant.signIn(EMAIL)).body.member).toMatchObject({
    id: member.id,
    name: 'Pat',
    role: 'ADMIN',
    status: 'ACTIVE',
    emailStatus: 'VERIFIED',
  });
});

test('it expires, and a resend replaces it', async ({ server, invitation: { key, member, accept, latestToken } }) => {
  server.clock.advance(7 * DAY);
  expect(await accept()).toMatchObject(DEAD_LINK);

  await key('POST', `/users/${member.id}/invitation`);

  expect(await accept()).toMatchObject(DEAD_LINK);
  expect(await accept(await latestToken())).toMatchObject(COMPLETED);
  expect(await key('DELETE', `/users/${member.id}/invitation`)).toMatchObject(refusal(409, 'conflict'));
});

test('one that is withdrawn, or shown to another tenant, is dead', async ({ server, invitation }) => {
  const { key, member, token, accept } = invitation;

  expect(await (await server.createTenant()).post('/auth/invitation', { token })).toMatchObject(DEAD_LINK);

  await key('DELETE', `/users/${member.id}/invitation`);

  expect(await accept()).toMatchObject(DEAD_LINK);
  expect(await server.subjectsFor(EMAIL)).toEqual(['You are invited to Acme']);
});

test('it leads through the second-factor policy', async ({ tenant, invitation }) => {
  await tenant.configure({ roleMfaPolicies: { ADMIN: 'REQUIRED' } });

  const { body } = await invitation.accept();

  expect([body.type, body.accessToken]).toEqual(['ENROLL', undefined]);
});

test('until it is accepted there is no account to sign in to, reset or activate', async ({
  tenant,
  server,
  invitation,
}) => {
  await tenant.post('/auth/login', { email: EMAIL });
  await tenant.post('/auth/forgot-password', { email: EMAIL });

  expect(await server.subjectsFor(EMAIL)).toEqual(Array(3).fill('You are invited to Acme'));
  expect(await server.codeFor(EMAIL)).toBeUndefined();
  expect(await invitation.key('PATCH', `/users/${invitation.member.id}`, { status: 'ACTIVE' })).toMatchObject(
    refusal(409, 'conflict'),
  );
});

for (const [wait, role] of [
  [0, 'ADMIN'],
  [8, 'USER'],
]) {
  test(`an open sign-up ${wait} days after it gives the role ${role}`, async ({ tenant, server, invitation }) => {
    await tenant.configure({ signupMode: 'OPEN' });
    server.clock.advance(wait * DAY);

    expect((await tenant.enterCode(await tenant.signUp(EMAIL), EMAIL)).body.member.role).toBe(role);
    expect(await invitation.accept()).toMatchObject(DEAD_LINK);
  });
}

test('a bad email address among many is reported, and stops no other', async ({ invitation: { key } }) => {
  const { body } = await key('POST', '/invitations', { emails: ['a@example.com', 'nonsense', EMAIL, 'b@example.com'] });

  expect(body.invited.map(({ email }) => email)).toEqual(['a@example.com', 'b@example.com']);
  expect(body.errors.map(({ email }) => email)).toEqual(['nonsense', EMAIL]);
  expect(await key('POST', '/invitations', { emails: ['c@example.com'], role: 'Nobody' })).toMatchObject(
    refusal(400, 'invalid_argument'),
  );
});

test("an invited admin counts as the tenant's first only once they accept", async ({ tenant, server }) => {
  const key = await tenant.backEnd();
  const firstAdmin = async () => (await key('GET', '/merchants/me')).body.adminUserId;
  const [{ id }] = (await key('POST', '/invitations', { emails: [EMAIL], role: 'ADMIN' })).body.invited;
  const [, token] = /#ailita-invite=(\S+)/.exec((await server.emailsTo(EMAIL))[0].text);

  expect(await firstAdmin()).toBeNull();

  await tenant.post('/auth/accept-invitation', { token, firstName: 'Pat', lastName: '' });

  expect(await firstAdmin()).toBe(id);
});

test('it holds its email address only until it expires', async ({ server, invitation: { key } }) => {
  expect(await key('POST', '/users', { email: EMAIL })).toMatchObject(refusal(409, 'account_exists'));

  server.clock.advance(7 * DAY);

  expect((await key('POST', '/users', { email: EMAIL })).body).toMatchObject({ status: 'ACTIVE', role: 'USER' });
});
