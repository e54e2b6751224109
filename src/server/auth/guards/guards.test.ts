import { readFileSync } from 'node:fs';
import { decodeJwt } from 'jose';
import { API_ROUTES } from '../../app/features.js';
import { expect, refusal, test } from '../../testing/fixtures.js';
import { DELETE_BILLING, withBilling } from '../../testing/test-access.js';

// Made from the route table, so that a new route cannot escape these tests.
const ADMIN_ROUTES = API_ROUTES.filter(({ guard }) => guard.permission);
const KEY_ROUTES = API_ROUTES.filter(({ guard }) => guard.scopes);
const MEMBER_ROUTES = API_ROUTES.filter(({ guard }) => guard.credentials.flat().includes('accessToken'));

/** Bodies that get past validation, where an empty one does not. */
const BODIES = { '/merchants/:id/api-keys': { label: 'A' }, '/sessions/:id/elevate': DELETE_BILLING };

function call(request, { method, path }, ids = {}) {
  const url = path.replace(/:(\w+)/g, (_, name) => ids[name === 'id' ? path.split('/')[1] : name] ?? 'x');

  return request(method.toUpperCase(), url, method === 'get' ? undefined : (BODIES[path] ?? {}));
}

const asMember = (device) => (method, path, body) => device.administer(method, path, body);

test('nobody gets into a guarded route with no credential or an unknown key', async ({ server, tenant }) => {
  const withHeaders = (headers) => (method, path, body) => server.request(method, path, { body, headers });

  for (const route of [...MEMBER_ROUTES, ...KEY_ROUTES]) {
    for (const headers of [tenant.headers, { 'X-Api-Key': 'ail_sk_x' }]) {
      expect(await call(withHeaders(headers), route), route.path).toMatchObject(refusal(401, 'unauthenticated'));
    }
  }
});

test('a plain member gets into no route of administration', async ({ tenant }) => {
  const member = asMember(await tenant.signedInDevice());

  expect(ADMIN_ROUTES.length).toBeGreaterThan(20);

  for (const route of ADMIN_ROUTES) {
    expect(await call(member, route), route.path).toMatchObject(refusal(403, 'forbidden'));
  }
});

test('a key of a narrow scope opens only its own routes, and one that reads changes nothing', async ({ tenant }) => {
  const opened = async (scope) => {
    const key = await tenant.backEnd(scope);
    const replies = await Promise.all(KEY_ROUTES.map((route) => call(key, route)));

    return KEY_ROUTES.filter((_, index) => replies[index].status !== 403).map(
      ({ method, path }) => `${method} ${path}`,
    );
  };

  const verifying = [
    'post /auth/step-up/verify',
    'get /auth/temp-session/step-up/:sid',
    'get /users/:id/factors',
    'post /users/:id/factors/:method/verify',
    'get /auth/key',
    'post /audit-logs',
  ];

  expect(new Set(await opened('verify'))).toEqual(new Set(verifying));
  expect(new Set(await opened('elevate'))).toEqual(new Set([...verifying, 'post /sessions/:id/elevate']));
  expect((await opened('read')).filter((route) => !route.startsWith('get') || route.includes('step-up'))).toEqual([]);
});

test("another tenant's ids answer 404 on every route, and its members are in no list", async ({ tenant, server }) => {
  await server.restart({ AILITA_WEBHOOK_ALLOW_PRIVATE: 'true' });

  const other = await server.createTenant();
  const { admin, createRole, grant } = await withBilling(other);
  const { id, device } = await other.memberWithTotp({ email: 'stranger@example.com' });
  const role = await createRole('Theirs', 50);

  await grant({ id }, role);

  const ids = {
    users: id,
    userId: id,
    roles: role.id,
    roleId: role.id,
    merchants: other.id,
    sessions: decodeJwt(device.token).sid,
    webhooks: (await admin('POST', '/webhooks', { url: server.origin })).body.id,
    keyId: (await admin('GET', '/auth/key')).body.keyId,
    key: 'billing',
    resourceKey: 'billing',
    method: 'totp',
  };

  const [ownAdmin, ownKey] = [asMember(await tenant.signedInAdmin()), await tenant.backEnd()];

  for (const [caller, routes] of [
    [ownAdmin, ADMIN_ROUTES],
    [ownKey, KEY_ROUTES],
  ]) {
    for (const route of routes.filter(({ path }) => path.includes(':'))) {
      expect(await call(caller, route, ids), route.path).toMatchObject(refusal(404, 'not_found'));
    }

    expect(await caller('POST', '/roles/assign', { userId: id, roleId: role.id })).toMatchObject(
      refusal(404, 'not_found'),
    );
    expect((await caller('GET', '/users?query=stranger')).body.items).toEqual([]);
    expect((await caller('GET', `/audit-logs?memberId=${id}`)).body.items).toEqual([]);
  }
});

test("a token, a key or a challenge is refused in another tenant's name", async ({ tenant, server }) => {
  const { headers } = await server.createTenant();
  const admin = await tenant.signedInAdmin();
  const { apiKey } = await tenant.backEnd();
  const { challengeId } = (await tenant.signUp('pat@example.com')).body;

  const replies = [
    await admin.request('GET', '/users/me', undefined, headers),
    await server.request('GET', '/users', { headers: { ...headers, 'X-Api-Key': apiKey } }),
    await server.request('POST', `/challenges/${challengeId}/send`, { headers, body: { method: 'email' } }),
  ];

  expect(replies.map(({ status }) => status)).toEqual([404, 404, 404]);
});

test('demoting an admin takes effect at once, whatever the token says', async ({ tenant }) => {
  const [admin, demoted] = [await tenant.signedInAdmin(), await tenant.signedInAdmin()];

  expect((await demoted.request('GET', '/users')).status).toBe(200);

  await admin.administer('DELETE', `/users/${demoted.member.id}/roles/${demoted.member.roles[0].id}`);

  expect(await demoted.request('GET', '/users')).toMatchObject(refusal(403, 'forbidden'));
});

test("the manual lists each route's resource, action and key scopes as the route table has them", () => {
  const rows = readFileSync('docs/permissions.md', 'utf8')
    .split('\n')
    .filter((line) => /^\| `[A-Z]+ \//.test(line))
    .map((line) =>
      line
        .replaceAll('`', '')
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );

  expect(rows).toEqual(
    KEY_ROUTES.map(({ method, path, guard: { permission, scopes } }) => [
      `${method.toUpperCase()} ${path}`,
      permission?.resource ?? '',
      permission?.action ?? '',
      scopes.join(', '),
    ]),
  );
});
