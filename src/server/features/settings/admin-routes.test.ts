import { createLocalJWKSet, decodeProtectedHeader, jwtVerify } from 'jose';
import { DAY, expect, HOUR, test } from '../../testing/fixtures.js';

const jwksOf = async ({ issuer }) => (await fetch(`${issuer}/.well-known/jwks.json`)).json();

test('after a rotation new tokens have the new key, and the old stays published until its tokens have expired', async ({
  tenant,
  server,
}) => {
  const device = await tenant.signedInDevice();
  const oldToken = device.token;
  const { kid } = (await (await tenant.backEnd())('POST', `/merchants/${tenant.id}/signing-keys`, {})).body;

  expect((await device.request('GET', '/users/me')).status).toBe(200);
  expect((await jwtVerify(oldToken, createLocalJWKSet(await jwksOf(tenant)))).payload.sub).toBe(device.member.id);

  await device.refresh();
  expect(decodeProtectedHeader(device.token).kid).toBe(kid);
  expect((await (await fetch(`${tenant.issuer}/public_key.json`)).json()).kid).toBe(kid);

  server.clock.advance(2 * HOUR);
  expect((await jwksOf(tenant)).keys).toMatchObject([{ kid }]);
});

test('after a leak the old key goes at once, and sessions go on with a new token', async ({ tenant }) => {
  const device = await tenant.signedInDevice();

  await (
    await tenant.backEnd()
  )('POST', `/merchants/${tenant.id}/signing-keys`, { revokeOld: true });

  expect([(await device.request('GET', '/users/me')).status, (await jwksOf(tenant)).keys.length]).toEqual([401, 1]);

  await device.refresh();
  expect((await device.request('GET', '/users/me')).status).toBe(200);
});

test('the overview counts each day in the time zone asked for, and the members by factor', async ({
  tenant,
  server,
}) => {
  const key = await tenant.backEnd();

  // To 23:00 UTC.
  server.clock.advance(DAY - (server.clock.now() % DAY) + 23 * HOUR);

  const { email } = await tenant.memberWithTotp();

  await tenant.signIn(email, 'wrong-Password-1');
  server.clock.advance(2 * HOUR);
  await tenant.signedInDevice();
  await key('POST', '/invitations', { emails: ['invited@example.com'] });

  const overview = async (offset) => (await key('GET', `/merchants/${tenant.id}/overview?utcOffset=${offset}`)).body;
  const { days, ...totals } = await overview(0);

  expect(totals).toMatchObject({ members: 2, withSecondFactor: 1 });
  expect(totals.methods.filter(({ members }) => members > 0)).toMatchObject([{ id: 'totp', members: 1 }]);
  expect(days.slice(-2)).toMatchObject([
    { newMembers: 1, signIns: 1, failures: 1 },
    { newMembers: 1, signIns: 1, failures: 0 },
  ]);
  expect((await overview(120)).days.at(-1)).toMatchObject({ date: days.at(-1).date, newMembers: 2, signIns: 2 });
});

test('every setting of every factor has a field', async ({ tenant }) => {
  const key = await tenant.backEnd();
  const { factors } = (await key('GET', '/merchants/me')).body;
  const described = (await key('GET', `/merchants/${tenant.id}/factors`)).body;

  expect(described.map(({ id, fields }) => [id, ['enabled', ...fields.map(({ name }) => name)]])).toEqual(
    Object.entries(factors).map(([id, settings]) => [id, Object.keys(settings)]),
  );
});
