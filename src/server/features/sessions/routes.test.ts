import { createHash } from 'node:crypto';
import { decodeJwt, decodeProtectedHeader, SignJWT } from 'jose';
import { expect, MINUTE, refusal, test } from '../../testing/fixtures.js';
import { TestDevice } from '../../testing/test-device.js';

const FIREFOX = 'Mozilla/5.0 (Windows NT 10.0; Win64; x64; rv:130.0) Gecko/20100101 Firefox/130.0';
const UNAUTHENTICATED = refusal(401, 'unauthenticated');

async function expectSignedOut(device) {
  expect(await device.request('GET', '/users/me')).toMatchObject(UNAUTHENTICATED);
  expect(await device.refresh()).toMatchObject(refusal(400, 'invalid_grant', { reason: 'revoked' }));
}

test('a member sees their devices, with the current one marked', async ({ tenant, server }) => {
  const laptop = await tenant.signedInDevice(undefined, { 'User-Agent': FIREFOX });
  const other = await tenant.signedInDevice(laptop.member);

  await tenant.signedInDevice();
  server.clock.advance(MINUTE);
  await laptop.refresh();

  expect((await laptop.request('GET', '/users/me/sessions')).body).toEqual([
    {
      id: decodeJwt(laptop.token).sid,
      deviceName: 'Firefox on Windows',
      deviceOs: 'Windows',
      deviceBrowser: 'Firefox',
      lastIp: '127.0.0.1',
      createdAt: expect.any(String),
      lastSeenAt: expect.any(String),
      current: true,
    },
    expect.objectContaining({ id: decodeJwt(other.token).sid, deviceOs: null, current: false }),
  ]);
});

test('revoking a session takes effect at once', async ({ tenant }) => {
  const laptop = await tenant.signedInDevice();
  const phone = await tenant.signedInDevice(laptop.member);

  expect((await laptop.request('DELETE', `/users/me/sessions/${decodeJwt(phone.token).sid}`)).status).toBe(200);
  await expectSignedOut(phone);
  expect((await laptop.request('GET', '/users/me/sessions')).body).toHaveLength(1);
});

test("revoking all keeps the current session, and other members'", async ({ tenant }) => {
  const laptop = await tenant.signedInDevice();
  const phone = await tenant.signedInDevice(laptop.member);
  const neighbour = await tenant.signedInDevice();

  await laptop.request('DELETE', '/users/me/sessions');

  await expectSignedOut(phone);
  expect((await laptop.refresh()).status).toBe(200);
  expect((await neighbour.refresh()).status).toBe(200);
});

test("someone else's session cannot be revoked", async ({ tenant }) => {
  const device = await tenant.signedInDevice();
  const victim = await tenant.signedInDevice();

  for (const id of [decodeJwt(victim.token).sid, 'junk', '%00']) {
    expect(await device.request('DELETE', `/users/me/sessions/${id}`)).toMatchObject(refusal(404, 'not_found'));
  }

  expect((await victim.refresh()).status).toBe(200);
});

test('signing out with the access token ends that session alone', async ({ tenant }) => {
  const laptop = await tenant.signedInDevice();
  const phone = await tenant.signedInDevice(laptop.member);

  expect((await laptop.request('POST', '/auth/logout')).status).toBe(200);
  await expectSignedOut(laptop);
  expect((await phone.refresh()).status).toBe(200);
});

test("the session's key can sign it out without an access token, and a copied cookie cannot", async ({
  tenant,
  server,
}) => {
  const owner = await tenant.signedInDevice();
  const body = { refreshTokenHash: createHash('sha256').update(owner.refreshToken).digest('base64url') };

  const signOutWithKeyOf = async (device) => {
    const DPoP = await device.proof({ htu: `${server.url}/api/v1/auth/logout` });

    return server.request('POST', '/auth/logout', { body, headers: { DPoP } });
  };

  expect(await signOutWithKeyOf(await TestDevice.create(tenant))).toMatchObject(refusal(400, 'invalid_grant'));
  expect((await owner.refresh()).status).toBe(200);
  expect((await signOutWithKeyOf(owner)).status).toBe(200);
  await expectSignedOut(owner);
});

test('suspending a member takes effect at once', async ({ tenant }) => {
  const device = await tenant.signedInDevice();

  await tenant.suspend(device.member);
  await expectSignedOut(device);
});

test('an access token is refused once it has expired', async ({ tenant, server }) => {
  const device = await tenant.signedInDevice();

  server.clock.advance(10 * MINUTE);

  const reply = await device.request('GET', '/users/me');

  expect(reply).toMatchObject(UNAUTHENTICATED);
  expect(reply.headers.get('WWW-Authenticate')).toBe('Bearer error="invalid_token"');
});

test('a forged access token is refused', async ({ tenant, server }) => {
  const device = await tenant.signedInDevice();
  const claims = decodeJwt(device.token);
  const header = decodeProtectedHeader(device.token);
  const [encodedHeader, encodedClaims, signature] = device.token.split('.');
  const encode = (part) => Buffer.from(JSON.stringify(part)).toString('base64url');
  const publicKey = await (await fetch(`${tenant.issuer}/public_key.json`)).text();
  const { signingKey: othersKey } = (await server.createTenant()).record;

  const forgeries = [
    'junk',
    device.refreshToken,
    `${encode({ ...header, alg: 'none' })}.${encodedClaims}.`,
    `${encodedHeader}.${encode({ ...claims, role: 'ADMIN' })}.${signature}`,
    `${encodedHeader}.${encode({ ...claims, projectId: 'a\u0000' })}.${signature}`,
    await new SignJWT(claims).setProtectedHeader({ ...header, jwk: device.jwk }).sign(device.privateKey),
    await new SignJWT(claims).setProtectedHeader({ ...header, alg: 'HS256' }).sign(Buffer.from(publicKey)),
    await new SignJWT(claims)
      .setProtectedHeader({ ...header, kid: othersKey.id })
      .sign(await server.services.keyring.privateKey(othersKey)),
  ];

  for (const token of forgeries) {
    expect(await server.request('GET', '/users/me', { token })).toMatchObject(UNAUTHENTICATED);
  }
});
