import { COMPLETED, DAY, expect, inTurn, PASSWORD, tally, test as base } from '../../testing/fixtures.js';

const EMAIL = 'pat@example.com';
const STRANGER = 'nobody@example.com';

const test = base.extend({
  async invitation({ tenant, server }, use) {
    const key = await tenant.backEnd();

    await tenant.configure({ signupMode: 'INVITATION_ONLY' });

    const [member] = (await key('POST', '/invitations', { emails: [EMAIL], role: 'ADMIN' })).body.invited;
    const tokens = async () => (await server.emailsTo(EMAIL)).map(({ text }) => /#ailita-invite=(\S+)/.exec(text)[1]);
    const isOpen = async (token) => (await tenant.post('/auth/invitation', { token })).status === 200;

    await tokens();
    await use({ key, member, tokens, isOpen });
  },
});

const ATTEMPTS = {
  'a code': (tenant, email) => tenant.post('/auth/login', { email }),
  'a reset': (tenant, email) => tenant.post('/auth/forgot-password', { email }),
  'a sign-up': (tenant, email) => tenant.signUp(email),
};

const withoutId = ({ status, body }) => ({ status, ...body, challengeId: undefined });

for (const [name, attempt] of Object.entries(ATTEMPTS)) {
  test(`an invitee who asks for ${name} gets their invitation, and the reply does not tell`, async ({
    tenant,
    server,
    invitation: { tokens, isOpen },
  }) => {
    expect(withoutId(await attempt(tenant, EMAIL))).toEqual(withoutId(await attempt(tenant, STRANGER)));
    expect(await server.emailsTo(STRANGER)).toEqual([]);

    const [first, token] = await tokens();
    const acceptance = { token, firstName: 'Pat', lastName: '', password: PASSWORD };

    expect(await isOpen(first)).toBe(true);
    expect(await tenant.post('/auth/accept-invitation', acceptance)).toMatchObject({
      body: { ...COMPLETED.body, member: { role: 'ADMIN' } },
    });
    expect([await isOpen(first), await isOpen(token)]).toEqual([false, false]);
  });
}

test('a reminder ends no other and lengthens nothing, and a resend ends it', async ({ tenant, server, invitation }) => {
  const { key, member, tokens, isOpen } = invitation;
  const openOnes = async () => Promise.all((await tokens()).map(isOpen));

  await inTurn(2, () => ATTEMPTS['a code'](tenant, EMAIL));
  expect(await openOnes()).toEqual([true, true, true]);

  await key('POST', `/users/${member.id}/invitation`);
  expect(await openOnes()).toEqual([false, false, false, true]);

  server.clock.advance(6 * DAY);
  await ATTEMPTS['a code'](tenant, EMAIL);
  expect(await openOnes()).toEqual([false, false, false, true, true]);

  server.clock.advance(DAY);
  await ATTEMPTS['a code'](tenant, EMAIL);
  expect(await openOnes()).toEqual(Array(5).fill(false));
});

test('reminders keep to the send limit, which is the same for a stranger', async ({ tenant, server, invitation }) => {
  await server.restart({ AILITA_RATE_LIMIT: 'on' });

  for (const email of [EMAIL, STRANGER]) {
    expect(tally(await inTurn(7, () => tenant.signUp(email)))).toEqual({ signup_closed: 7 });
    expect((await ATTEMPTS['a code'](tenant, email)).body.error).toBe('rate_limited');
  }

  expect(await invitation.tokens()).toHaveLength(6);
});
