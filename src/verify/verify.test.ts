import { once } from 'node:events';
import { requireAuth, verifyAccessToken, withAuth } from 'ailita/verify';
import express from 'express';
import { decodeJwt, decodeProtectedHeader, SignJWT } from 'jose';
import { expect, MINUTE, test } from '../server/testing/fixtures.js';

const publicKeyOf = async (tenant) => (await fetch(`${tenant.issuer}/public_key.json`)).json();
const bearer = (token) => ({ headers: { Authorization: `Bearer ${token}` } });

/** The same token with other claims or another header, signed by the tenant's real key. */
async function resign(tenant, token, claims, header = {}) {
  return new SignJWT({ ...decodeJwt(token), ...claims })
    .setProtectedHeader({ ...decodeProtectedHeader(token), ...header })
    .sign(await tenant.server.services.keyring.privateKey(tenant.record.signingKey));
}

test("a token is checked against the tenant's JWKS, which is fetched once", async ({ tenant, server }) => {
  const { token, member } = await tenant.signedInDevice();

  expect(await verifyAccessToken(token, { issuer: tenant.issuer })).toMatchObject({ sub: member.id, role: 'USER' });

  await server.stop();

  expect((await verifyAccessToken(token, { issuer: `${tenant.issuer}/` })).sub).toBe(member.id);
});

test('a token is checked against a JWK, with no server', async ({ tenant, server }) => {
  const { token, member } = await tenant.signedInDevice();
  const jwk = await publicKeyOf(tenant);

  await server.stop();

  expect((await verifyAccessToken(token, { jwk })).sub).toBe(member.id);
});

test('what is not a live access token of this tenant is refused, with the cause', async ({ tenant, server }) => {
  const { token } = await tenant.signedInDevice();
  const stranger = await (await server.createTenant()).signedInDevice();
  const jwk = await publicKeyOf(tenant);
  const symmetric = await new SignJWT(decodeJwt(token))
    .setProtectedHeader({ alg: 'HS256', typ: 'at+jwt' })
    .sign(Buffer.from(jwk.x));

  const cases = [
    [undefined, {}, 'missing_token'],
    ['junk', {}, 'invalid_token'],
    [stranger.token, {}, 'invalid_token'],
    [symmetric, {}, 'invalid_token'],
    [await resign(tenant, token, {}, { typ: 'JWT' }), {}, 'invalid_token'],
    [await resign(tenant, token, { exp: undefined }), {}, 'invalid_token'],
    [await resign(tenant, token, { iss: stranger.tenant.issuer }), {}, 'invalid_token'],
    [token, { audience: 'https://api.example.com' }, 'invalid_token'],
    [token, { now: () => Date.now() + 11 * MINUTE }, 'token_expired'],
  ];

  for (const keys of [{}, { jwk }]) {
    for (const [candidate, options, code] of cases) {
      await expect(verifyAccessToken(candidate, { issuer: tenant.issuer, ...keys, ...options })).rejects.toMatchObject({
        code,
      });
    }
  }
});

test("a token passes with the tenant's audience", async ({ tenant }) => {
  await tenant.configure({ audience: 'billing' });

  const { token } = await tenant.signedInDevice();

  expect((await verifyAccessToken(token, { issuer: tenant.issuer, audience: 'billing' })).aud).toBe('billing');
});

test('a token got with a personal token is refused unless the host opts in', async ({ tenant }) => {
  const token = await resign(tenant, (await tenant.signedInDevice()).token, { amr: ['pat'] });
  const { issuer } = tenant;

  await expect(verifyAccessToken(token, { issuer })).rejects.toMatchObject({ code: 'personal_token' });
  expect((await verifyAccessToken(token, { issuer, allowPersonalTokens: true })).amr).toEqual(['pat']);
});

test('the Express middleware hands on the claims, or answers 401', async ({ tenant, onTestFinished }) => {
  const { token, member } = await tenant.signedInDevice();
  const listener = express()
    .get('/', requireAuth({ issuer: tenant.issuer }), (request, response) => response.json(request.auth))
    .listen(0, '127.0.0.1');

  onTestFinished(() => void listener.close());
  await once(listener, 'listening');

  const url = `http://127.0.0.1:${listener.address().port}`;
  const [missing, wrong] = [await fetch(url), await fetch(url, bearer('junk'))];

  expect(await (await fetch(url, bearer(token))).json()).toMatchObject({ sub: member.id });
  expect([missing.status, missing.headers.get('WWW-Authenticate')]).toEqual([401, 'Bearer']);
  expect([wrong.status, wrong.headers.get('WWW-Authenticate')]).toEqual([401, 'Bearer error="invalid_token"']);
});

test('the Fetch middleware hands on the claims and the other arguments, or answers 401', async ({ tenant }) => {
  const { token, member } = await tenant.signedInDevice();
  const handle = withAuth({ issuer: tenant.issuer }, (_request, claims, extra) => Response.json([claims.sub, extra]));

  expect(await (await handle(new Request('http://localhost/', bearer(token)), 'extra')).json()).toEqual([
    member.id,
    'extra',
  ]);
  expect((await handle(new Request('http://localhost/'))).status).toBe(401);
});

test('when the keys cannot be fetched, the answer is 503 and nobody gets in', async ({ tenant, server }) => {
  const { token } = await tenant.signedInDevice();
  const handle = withAuth({ issuer: tenant.issuer }, () => new Response('in'));

  await server.stop();

  const response = await handle(new Request('http://localhost/', bearer(token)));

  expect([response.status, (await response.json()).error]).toEqual([503, 'keys_unavailable']);
});

test('wrong options fail when the middleware is set up', () => {
  expect(() => requireAuth({})).toThrow('give a jwk, or an issuer');
  expect(() => requireAuth({ issuer: 'https://auth.example.com' })).toThrow('/t/acme');
  expect(() => requireAuth({ jwk: { keys: [] } })).toThrow('public_key.json');
});
