import { API_ROUTES } from '../app.js';
import { expect, refusal, test } from '../testing/fixtures.js';

// Made from the route table, so that a new route cannot escape these tests.
const ADMIN_ROUTES = API_ROUTES.filter(({ guard }) => guard.permission);
const MEMBER_ROUTES = API_ROUTES.filter(({ guard }) => guard.credentials.flat().includes('accessToken'));

function call(request, { method, path }, id) {
  return request(
    method.toUpperCase(),
    path.replace(':id', id).replace(':method', 'totp'),
    method === 'get' ? undefined : {},
  );
}

const asMember = (device) => (method, path, body) => device.request(method, path, body);

test('nobody gets into a route for members without a token', async ({ server, tenant }) => {
  const anonymously = (method, path, body) => server.request(method, path, { body, headers: tenant.headers });

  expect(MEMBER_ROUTES.length).toBeGreaterThan(ADMIN_ROUTES.length);

  for (const route of MEMBER_ROUTES) {
    expect(await call(anonymously, route, tenant.id), route.path).toMatchObject(refusal(401, 'unauthenticated'));
  }
});

test('a plain member, a key of a narrow scope and an unknown key get into no route of administration', async ({
  tenant,
  server,
}) => {
  const callers = [
    asMember(await tenant.signedInDevice()),
    await tenant.backEnd('verify'),
    await tenant.backEnd('elevate'),
  ];
  const withUnknownKey = (method, path, body) =>
    server.request(method, path, { body, headers: { 'X-Api-Key': 'ail_sk_x' } });

  expect(ADMIN_ROUTES.length).toBeGreaterThan(0);

  for (const route of ADMIN_ROUTES) {
    for (const caller of callers) {
      expect(await call(caller, route, tenant.id), route.path).toMatchObject(refusal(403, 'forbidden'));
    }

    expect(await call(withUnknownKey, route, tenant.id), route.path).toMatchObject(refusal(401, 'unauthenticated'));
  }
});

test('a key of the scope read changes nothing', async ({ tenant }) => {
  const reader = await tenant.backEnd('read');

  for (const route of ADMIN_ROUTES) {
    const { status } = await call(reader, route, tenant.id);

    expect(status === 403, route.path).toBe(route.guard.permission.action !== 'read');
  }
});

test("another tenant's ids answer 404, and its members are in no list", async ({ tenant, server }) => {
  const other = await server.createTenant();
  const stranger = await other.createMember({ email: 'stranger@example.com' });

  for (const caller of [asMember(await tenant.signedInAdmin()), await tenant.backEnd()]) {
    for (const route of ADMIN_ROUTES.filter(({ path }) => path.includes(':id'))) {
      const id = route.path.startsWith('/merchants') ? other.id : stranger.id;

      expect(await call(caller, route, id), route.path).toMatchObject(refusal(404, 'not_found'));
    }

    expect((await caller('GET', '/users?query=stranger')).body.items).toEqual([]);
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

test('demoting an admin takes effect at once, whatever the token says', async ({ tenant, server }) => {
  const admin = await tenant.signedInAdmin();
  const roleId = admin.member.roles[0].id;

  expect((await admin.request('GET', '/users')).status).toBe(200);

  await server.services.db
    .updateTable('roleGrants')
    .set({ expiresAt: server.clock.now() })
    .where('roleId', '=', roleId)
    .execute();

  expect(await admin.request('GET', '/users')).toMatchObject(refusal(403, 'forbidden'));
  expect((await admin.request('GET', '/users/me')).body.role).toBe('USER');
});
