import { expect, MINUTE, test } from '../../testing/fixtures.js';

test('a token that was accepted once is no pass for a forgery, nor outlives its expiry or its key', async ({
  tenant,
  server,
}) => {
  const statusOf = async (token) => (await server.request('GET', '/users/me', { token })).status;
  const device = await tenant.signedInDevice();
  const first = device.token;
  const [header, claims, signature] = first.split('.');
  const prolonged = { ...JSON.parse(Buffer.from(claims, 'base64url').toString()), exp: 2 ** 32 };

  expect([await statusOf(first), await statusOf(first)]).toEqual([200, 200]);

  for (const forged of [
    [header, claims, Buffer.alloc(64, 1).toString('base64url')],
    [header, claims, ''],
    [header, Buffer.from(JSON.stringify(prolonged)).toString('base64url'), signature],
  ]) {
    // Twice, in case the refusal itself were remembered as a check.
    expect([await statusOf(forged.join('.')), await statusOf(forged.join('.'))]).toEqual([401, 401]);
  }

  server.clock.advance(10 * MINUTE);
  await device.refresh();

  expect([await statusOf(first), await statusOf(device.token)]).toEqual([401, 200]);

  const admin = await tenant.backEnd();

  await admin('POST', `/merchants/${tenant.id}/signing-keys`, { revokeOld: false });
  expect(await statusOf(device.token)).toBe(200);

  await admin('POST', `/merchants/${tenant.id}/signing-keys`, { revokeOld: true });
  expect(await statusOf(device.token)).toBe(401);
});

test('a token whose signature is remembered still ends with its session, its key and its time', async ({
  tenant,
  server,
}) => {
  const member = await tenant.createMember();
  const admin = await tenant.backEnd();

  const endings = [
    (device) => device.request('POST', '/auth/logout'),
    () => admin('POST', `/merchants/${tenant.id}/signing-keys`, { revokeOld: true }),
    () => server.clock.advance(10 * MINUTE),
    () => tenant.suspend(member),
  ];

  for (const end of endings) {
    const device = await tenant.signedInDevice(member);

    expect((await device.request('GET', '/users/me')).status).toBe(200);
    expect((await server.request('GET', '/users/me', { token: `${device.token.slice(0, -8)}AAAAAAAA` })).status).toBe(
      401,
    );

    await end(device);
    expect((await device.request('GET', '/users/me')).status).toBe(401);
  }
});
