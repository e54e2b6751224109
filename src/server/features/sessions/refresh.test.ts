import { createLocalJWKSet, decodeJwt, jwtVerify } from 'jose';
import { atOnce, DAY, expect, HOUR, MINUTE, refusal, tally, test } from '../../testing/fixtures.js';
import { TestDevice } from '../../testing/test-device.js';

test("the access token is an ES256 JWT that any library verifies with the tenant's keys", async ({ tenant }) => {
  const { token, member } = await tenant.signedInAdmin();
  const jwks = await (await fetch(`${tenant.issuer}/.well-known/jwks.json`)).json();
  const { payload, protectedHeader } = await jwtVerify(token, createLocalJWKSet(jwks));

  expect(protectedHeader).toEqual({ alg: 'ES256', typ: 'at+jwt', kid: jwks.keys[0].kid });
  expect(payload).toEqual({
    iss: tenant.issuer,
    sub: member.id,
    sid: expect.any(String),
    email: member.email,
    name: 'Pat Doe',
    role: 'ADMIN',
    roles: ['ADMIN', 'USER'],
    projectId: tenant.id,
    auth_time: expect.closeTo(payload.iat, -1),
    amr: ['pwd'],
    acr: '1fa',
    jti: expect.any(String),
    client_id: tenant.slug,
    iat: expect.any(Number),
    exp: payload.iat + 600,
  });
});

test("the tenant sets the token's lifetime and audience", async ({ tenant }) => {
  await tenant.configure({ accessTokenTtl: 120, audience: 'https://api.example.com' });

  const claims = decodeJwt((await tenant.signedInDevice()).token);

  expect(claims).toMatchObject({ aud: 'https://api.example.com', exp: claims.iat + 120 });
});

test('a refresh gives a new token and nonce, and keeps the refresh token and the time of sign-in', async ({
  tenant,
  server,
}) => {
  const device = await tenant.signedInDevice();
  const { nonce, token } = device;

  server.clock.advance(HOUR);

  const { body, headers } = await device.refresh();

  expect(body).toEqual({
    access_token: expect.any(String),
    token_type: 'Bearer',
    expires_in: 600,
    member: device.member,
  });
  expect(headers.get('Cache-Control')).toBe('no-store');
  expect(device.nonce).not.toBe(nonce);
  expect(decodeJwt(device.token)).toMatchObject({ sid: decodeJwt(token).sid, auth_time: decodeJwt(token).auth_time });
  expect((await device.refresh()).status).toBe(200);
});

test('without a key there is no refresh token, and the session ends with its access token', async ({
  tenant,
  server,
}) => {
  const member = await tenant.createMember();
  const { body } = await tenant.signIn(member.email);

  expect(Object.keys(body).sort()).toEqual(['accessToken', 'expiresIn', 'member', 'offer', 'status']);

  server.clock.advance(10 * MINUTE);

  expect((await (await tenant.signedInDevice(member)).request('GET', '/users/me/sessions')).body).toHaveLength(1);
});

test('a copied refresh token is refused, learns no nonce, and the owner stays signed in', async ({ tenant }) => {
  const owner = await tenant.signedInDevice();
  const thief = Object.assign(await TestDevice.create(tenant), {
    refreshToken: owner.refreshToken,
    nonce: owner.nonce,
  });
  const reply = await thief.refresh();

  expect(reply).toMatchObject(refusal(400, 'invalid_grant', { reason: 'not_found' }));
  expect(reply.headers.get('DPoP-Nonce')).toBeNull();
  expect(await thief.refresh({ proof: await thief.proof({}, { jwk: owner.jwk }) })).toMatchObject(
    refusal(400, 'invalid_dpop_proof'),
  );
  expect((await owner.refresh()).status).toBe(200);
});

test('a proof works once, even when raced, and the owner stays signed in', async ({ tenant }) => {
  const device = await tenant.signedInDevice();
  const proof = await device.proof();

  expect(tally(await atOnce(10, () => device.refresh({ proof })))).toEqual({ ok: 1, use_dpop_nonce: 9 });
  expect((await device.refresh()).status).toBe(200);
});

test('after a lost reply, or with no nonce, the right key is told the current one', async ({ tenant }) => {
  const device = await tenant.signedInDevice();

  for (const nonce of [device.nonce, undefined]) {
    await device.refresh();
    device.nonce = nonce;

    expect(await device.refresh()).toMatchObject(refusal(400, 'use_dpop_nonce'));
    expect((await device.refresh()).status).toBe(200);
  }
});

test("the device's clock is never consulted", async ({ tenant }) => {
  const device = await tenant.signedInDevice();

  for (const iat of [0, 4_000_000_000]) {
    expect((await device.refresh({ proof: await device.proof({ iat }) })).status).toBe(200);
  }
});

test('a malformed proof is refused by name, and spends no nonce', async ({ tenant, server }) => {
  const device = await tenant.signedInDevice();
  const [, claims] = (await device.proof()).split('.');
  const unsigned = Buffer.from(JSON.stringify({ alg: 'none', typ: 'dpop+jwt', jwk: device.jwk })).toString('base64url');

  const proofs = [
    '',
    'junk',
    `${unsigned}.${claims}.`,
    await device.proof({ htm: 'GET' }),
    await device.proof({ htu: 'https://elsewhere.example/api/v1/auth/token' }),
    await device.proof({ htu: `${server.url}/api/v1/auth/logout` }),
    await device.proof({ jti: undefined }),
    await device.proof({ nonce: 7 }),
    await device.proof({}, { typ: 'JWT' }),
    await device.proof({}, { jwk: undefined }),
  ];

  for (const proof of proofs) {
    expect(await device.refresh({ proof })).toMatchObject(refusal(400, 'invalid_dpop_proof'));
  }

  expect((await device.refresh()).status).toBe(200);
});

test("the token endpoint answers with OAuth's errors", async ({ tenant, server }) => {
  const device = await tenant.signedInDevice();
  const post = (form) => server.request('POST', '/auth/token', { body: new URLSearchParams(form) });

  expect(await post({})).toMatchObject(refusal(400, 'invalid_request'));
  expect(await post({ grant_type: 'refresh_token' })).toMatchObject(refusal(400, 'invalid_request'));
  expect(await post({ grant_type: 'password' })).toMatchObject(refusal(400, 'unsupported_grant_type'));
  expect(await device.refresh({ refreshToken: 'junk\u0000' })).toMatchObject(
    refusal(400, 'invalid_grant', { reason: 'not_found' }),
  );
});

test('a session ends after seven idle days', async ({ tenant, server }) => {
  const device = await tenant.signedInDevice();

  server.clock.advance(7 * DAY);
  await server.running.runBackgroundWork();

  expect(await device.refresh()).toMatchObject(refusal(400, 'invalid_grant', { reason: 'expired' }));

  server.clock.advance(8 * DAY);
  await server.running.runBackgroundWork();

  expect(await device.refresh()).toMatchObject(refusal(400, 'invalid_grant', { reason: 'not_found' }));
});

test('use renews a session for 90 days in all, and no token outlives it', async ({ tenant, server }) => {
  const device = await tenant.signedInDevice();

  for (let day = 6; day < 90; day += 6) {
    server.clock.advance(6 * DAY);

    expect((await device.refresh()).status).toBe(200);
  }

  server.clock.advance(6 * DAY - 2 * MINUTE);

  expect((await device.refresh()).body.expires_in).toBeLessThanOrEqual(121);

  server.clock.advance(2 * MINUTE);

  expect(await device.refresh()).toMatchObject(refusal(400, 'invalid_grant', { reason: 'expired' }));
});

test('sessions and keys survive a restart', async ({ tenant, server }) => {
  const device = await tenant.signedInDevice();

  await server.restart();

  expect((await device.request('GET', '/users/me')).status).toBe(200);
  expect((await device.refresh()).status).toBe(200);
});
