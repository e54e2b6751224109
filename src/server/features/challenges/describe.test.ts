import { expect, MINUTE, PASSWORD, test } from '../../testing/fixtures.js';

test("a challenge's id gives its step for as long as it can be answered", async ({ tenant, server }) => {
  const member = await tenant.memberWithTotp();
  const begin = () => tenant.post('/auth/login', { email: member.email, password: PASSWORD });
  const read = ({ body }) => server.request('GET', `/challenges/${body.challengeId}`);
  const [answered, lapsed] = [await begin(), await begin()];

  server.clock.advance(MINUTE);
  expect((await read(answered)).body).toEqual({ ...answered.body, expiresIn: answered.body.expiresIn - 60 });

  await tenant.verify(answered, { method: 'totp', code: member.nextCode() });
  expect((await read(answered)).body.error).toBe('challenge_expired');

  server.clock.advance(60 * MINUTE);
  expect((await read(lapsed)).body.error).toBe('challenge_expired');
});

test('it does not tell whether an email address has an account', async ({ tenant, server }) => {
  async function stepFor(email) {
    const { body } = await tenant.post('/auth/forgot-password', { email });

    return { ...(await server.request('GET', `/challenges/${body.challengeId}`)).body, challengeId: undefined };
  }

  const known = await stepFor((await tenant.createMember()).email);

  expect(known).toMatchObject({ type: 'EMAIL' });
  expect(await stepFor('nobody@example.com')).toEqual(known);
});
