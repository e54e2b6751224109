import { once } from 'node:events';
import { request as httpRequest } from 'node:http';
import { json } from 'node:stream/consumers';
import { decodeJwt } from 'jose';
import { API_ROUTES } from '../../app/features.js';
import { atOnce, expect, MINUTE, PASSWORD, refusal, tally, test } from '../../testing/fixtures.js';

const LISTED = 'https://app.example.com';

test('an unlisted origin is refused on every kind of route, in a reply that its page can read', async ({
  tenant,
  server,
}) => {
  const device = await tenant.signedInDevice();
  const { challengeId } = (await tenant.signUp('pat@example.com')).body;

  await server.createTenant({ origins: ['https://other.example.com'] });

  for (const Origin of [
    'https://other.example.com',
    `${LISTED}.evil.example`,
    'http://app.example.com',
    'http://localhost:4000',
    'null',
  ]) {
    const headers = { Origin };

    const replies = [
      await server.request('GET', '/auth/discovery?slug=acme', { headers }),
      await tenant.post('/auth/login', { email: device.member.email, password: PASSWORD }, headers),
      await server.request('POST', `/challenges/${challengeId}/send`, { headers, body: { method: 'email' } }),
      await device.request('GET', '/users/me', undefined, headers),
      await device.refresh({ headers }),
    ];

    for (const reply of replies) {
      expect(reply).toMatchObject(refusal(403, 'origin_not_allowed', { message: expect.stringContaining(Origin) }));
      expect(reply.headers.get('Access-Control-Allow-Origin')).toBe(Origin);
    }
  }

  expect((await device.refresh({ headers: { Origin: LISTED } })).status).toBe(200);
});

test('preflights are cached, the three headers are exposed, and no cookie is involved', async ({ tenant, server }) => {
  const preflight = await server.request('OPTIONS', '/auth/token', { headers: { Origin: LISTED } });
  const { headers } = await (await tenant.signedInDevice()).refresh({ headers: { Origin: LISTED } });

  expect(preflight.status).toBe(204);
  expect(preflight.headers.get('Access-Control-Max-Age')).toBe('86400');
  expect(preflight.headers.get('Access-Control-Allow-Headers')).toContain('DPoP');
  expect(headers.get('Access-Control-Expose-Headers')).toBe('DPoP-Nonce, WWW-Authenticate, Retry-After');
  expect(headers.get('Vary')).toBe('Origin');
  expect([headers.get('Set-Cookie'), headers.get('Access-Control-Allow-Credentials')]).toEqual([null, null]);
});

test('a flood of sign-ins is limited for a minute, while refreshes go on', async ({ tenant, server }) => {
  const device = await tenant.signedInDevice();

  await server.restart({ AILITA_RATE_LIMIT: 'on' });

  const replies = await atOnce(105, (index) =>
    tenant.post('/auth/login', {}, { 'X-Forwarded-For': `203.0.113.${index}` }),
  );

  expect(tally(replies)).toEqual({ invalid_argument: 100, rate_limited: 5 });
  expect(Number(replies.find(({ status }) => status === 429).headers.get('Retry-After'))).toBeGreaterThan(0);
  expect((await device.refresh()).status).toBe(200);

  server.clock.advance(MINUTE);

  expect((await tenant.signIn(device.member.email)).status).toBe(200);
});

test('behind a trusted proxy each client is limited alone, IPv6 by its /64', async ({ tenant, server }) => {
  await server.restart({ AILITA_RATE_LIMIT: 'on', AILITA_TRUSTED_PROXIES: '127.0.0.1' });

  const from = (ip) => tenant.post('/auth/login', {}, { 'X-Forwarded-For': ip });

  await atOnce(100, (index) => from(`2001:db8:0:1::${index}`));

  expect((await from('2001:db8:0:1:ffff::1')).status).toBe(429);
  expect((await from('2001:db8:0:2::1')).status).toBe(400);
});

test('X-Forwarded-For counts only as far as trusted proxies wrote it', async ({ tenant, server }) => {
  const seenAs = async (forwardedFor) => {
    const device = await tenant.signedInDevice(undefined, { 'X-Forwarded-For': forwardedFor });

    return (await device.request('GET', '/users/me/sessions')).body[0].lastIp;
  };

  expect(await seenAs('203.0.113.9')).toBe('127.0.0.1');

  await server.restart({ AILITA_TRUSTED_PROXIES: '127.0.0.0/8, 192.0.2.1' });

  expect(await seenAs('198.51.100.1, 203.0.113.9, 192.0.2.1')).toBe('203.0.113.9');
  expect(await seenAs('[2001:db8::1]:5000')).toBe('2001:db8::1');
  expect(await seenAs('junk')).toBe('127.0.0.1');
});

test('URLs come from AILITA_URL, whose path a proxy may keep or strip', async ({ tenant, server }) => {
  await server.restart({ AILITA_URL: `${server.origin}/auth` });

  const device = await tenant.signedInDevice();
  const stripped = httpRequest(`${server.origin}/api/v1/openapi.json`, { headers: { Host: 'evil.example' } }).end();
  const [response] = await once(stripped, 'response');

  expect((await json(response)).servers).toEqual([{ url: `${server.origin}/auth/api/v1` }]);
  expect(decodeJwt(device.token).iss).toBe(`${server.origin}/auth/t/acme`);
  expect((await device.refresh()).status).toBe(200);
  expect((await fetch(`${tenant.issuer}/ailita.js`)).status).toBe(200);
});

test('the OpenAPI document describes every route', async ({ server }) => {
  const { body } = await server.request('GET', '/openapi.json');
  const described = Object.entries(body.paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => `${method} ${path}`),
  );

  expect(body.openapi).toBe('3.1.0');
  expect(described.sort()).toEqual(
    API_ROUTES.map(({ method, path }) => `${method} ${path.replace(/:(\w+)/g, '{$1}')}`).sort(),
  );
  expect(body.paths['/auth/signup'].post.requestBody.content['application/json'].schema.required).toEqual([
    'email',
    'firstName',
    'lastName',
  ]);
  expect(Object.keys(body.components.schemas)).toEqual(expect.arrayContaining(['Member', 'Step', 'Error']));
});

test('the health routes say that the server runs and is ready, until its database is gone', async ({ server }) => {
  const statusOf = async (path) => (await fetch(server.url + path)).status;

  expect([await statusOf('/healthz'), await statusOf('/readyz')]).toEqual([200, 200]);

  await server.services.db.schema.dropTable('installation').execute();

  expect([await statusOf('/healthz'), await statusOf('/readyz')]).toEqual([200, 503]);
});

test('a request under way is answered before the server stops', async ({ tenant, server }) => {
  const { email } = await tenant.createMember();
  const headers = { ...tenant.headers, 'Content-Type': 'application/json', Expect: '100-continue' };
  const slow = httpRequest(`${server.url}/api/v1/auth/login`, { method: 'POST', headers });

  slow.flushHeaders();
  await once(slow, 'continue');

  const stopped = server.stop();
  const [response] = await once(slow.end(JSON.stringify({ email, password: PASSWORD })), 'response');

  expect(await json(response)).toMatchObject({ status: 'COMPLETED' });

  await stopped;
  await expect(fetch(`${server.url}/healthz`)).rejects.toThrow();
});
