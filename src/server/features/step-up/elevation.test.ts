import { decodeJwt } from 'jose';
import { API_ROUTES } from '../../app/features.js';
import { COMPLETED, expect, HOUR, MINUTE, refusal, test } from '../../testing/fixtures.js';
import { DELETE_BILLING, withBilling } from '../../testing/test-access.js';

const FORBIDDEN = refusal(403, 'forbidden');
const REFUSED = refusal(401, 'unauthenticated');
const ASKED = { body: { status: 'CHALLENGE' } };

async function elevate(device, request = {}, scope = 'elevate') {
  const backEnd = await device.tenant.backEnd(scope);

  return backEnd('POST', `/sessions/${decodeJwt(device.token).sid}/elevate`, {
    ...DELETE_BILLING,
    ttl: 120,
    ...request,
  });
}

test('an elevated token steps up for its one action with no prompt, until it lapses', async ({ tenant, server }) => {
  const { checker, setLevels, userRole } = await withBilling(tenant);
  const device = await tenant.signedInDevice();
  const { accessToken: token, expiresIn } = (await elevate(device)).body;
  const stepUp = (request = {}) =>
    server.request('POST', '/auth/step-up', { token, body: { ...DELETE_BILLING, ...request } });
  const { sid } = (await stepUp()).body;

  await setLevels(userRole, { update: 2 });

  expect([decodeJwt(token).amr, expiresIn]).toEqual([['external'], 120]);
  expect(
    (await checker('POST', '/auth/step-up/verify', { sid, memberId: device.member.id, ...DELETE_BILLING })).body.amr,
  ).toEqual(['external']);
  expect(await stepUp()).toMatchObject(COMPLETED);

  for (const other of [
    { action: 'update' },
    { acr: 'phr' },
    { forceStepUp: true },
    { resource: undefined, action: undefined },
  ]) {
    expect(await stepUp(other)).toMatchObject(REFUSED);
  }

  expect(await device.request('POST', '/auth/step-up', DELETE_BILLING)).toMatchObject(ASKED);

  server.clock.advance(2 * MINUTE);

  expect(await stepUp()).toMatchObject(refusal(401, 'unauthenticated'));
});

test('it lasts 15 minutes at most, is no fresh verification, and dies with its session', async ({ tenant, server }) => {
  await withBilling(tenant);

  const device = await tenant.signedInDevice();

  server.clock.advance(HOUR);
  await device.refresh();

  const { accessToken: token, expiresIn } = (await elevate(device, { ttl: 86_400 })).body;

  await server.request('POST', '/auth/step-up', { token, body: DELETE_BILLING });

  expect(expiresIn).toBe(900);
  expect(await server.request('DELETE', '/users/me', { token })).toMatchObject(REFUSED);

  await device.request('POST', '/auth/logout');

  expect((await server.request('POST', '/auth/step-up', { token, body: DELETE_BILLING })).status).toBe(401);
  expect(await elevate(device)).toMatchObject(refusal(404, 'not_found'));
});

test("it never covers a deny, ailita.* or phr, and takes the tenant's own key of the right scope", async ({
  tenant,
  server,
}) => {
  const { admin } = await withBilling(tenant);
  const device = await tenant.signedInAdmin();

  expect(await elevate(device, { action: 'update' })).toMatchObject(FORBIDDEN);
  expect(await elevate(device, { resource: 'ailita.roles' })).toMatchObject(FORBIDDEN);
  expect(await elevate(device, {}, 'verify')).toMatchObject(FORBIDDEN);
  expect(await elevate({ token: device.token, tenant: await server.createTenant() })).toMatchObject(
    refusal(404, 'not_found'),
  );

  await admin('PATCH', '/resources/billing', { acr: 'phr' });

  expect(await elevate(device)).toMatchObject(FORBIDDEN);
});

test("an admin's elevated token opens its action and their profile, and no other route", async ({ tenant, server }) => {
  await withBilling(tenant);

  // They have only just signed in, so their session would pass every step-up with no prompt.
  const { device } = await tenant.memberWithTotp({ role: 'ADMIN' });
  const { accessToken: token } = (await elevate(device)).body;
  const opened = [];

  for (const { method, path } of API_ROUTES.filter(({ guard }) => guard.credentials.flat().includes('accessToken'))) {
    const body = method === 'get' ? undefined : {};
    const reply = await server.request(method.toUpperCase(), path.replace(/:\w+/g, 'x'), { token, body });

    opened.push(...(reply.body.error === 'unauthenticated' ? [] : [`${method} ${path}`]));
  }

  const stepUp = (body) => server.request('POST', '/auth/step-up', { token, body });

  expect(opened).toEqual(['get /users/me']);
  expect(await stepUp({ resource: 'ailita.keys', action: 'create' })).toMatchObject(REFUSED);
  expect(await stepUp({ resource: 'billing', action: 'read' })).toMatchObject(REFUSED);
  expect((await stepUp(DELETE_BILLING)).body).toEqual({ status: 'COMPLETED', sid: expect.any(String) });
});

test('an elevated token ends no later than the key that asked for it', async ({ tenant, server }) => {
  const { admin } = await withBilling(tenant);
  const { token } = await tenant.signedInDevice();
  const expiresAt = new Date(server.clock.now() + MINUTE).toISOString();
  const key = await admin('POST', `/merchants/${tenant.id}/api-keys`, { label: 'Brief', scope: 'elevate', expiresAt });

  const reply = await server.request('POST', `/sessions/${decodeJwt(token).sid}/elevate`, {
    body: { ...DELETE_BILLING, ttl: 900 },
    headers: { 'X-Api-Key': key.body.apiKey },
  });

  expect(reply.body.expiresIn).toBeLessThanOrEqual(60);
});
