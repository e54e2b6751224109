import { once } from 'node:events';
import { requireStepUp, verifyStepUp, withStepUp } from 'ailita/verify';
import express from 'express';
import { vi } from 'vitest';
import { expect, test } from '../server/testing/fixtures.js';
import { DELETE_BILLING, stepUpWithTotp, withBilling } from '../server/testing/test-access.js';

async function arrange(tenant) {
  const { checker } = await withBilling(tenant);
  const member = await tenant.memberWithTotp();
  const connection = { url: tenant.server.url, apiKey: checker.apiKey };

  return {
    member,
    connection,
    headers: (sid, token = member.device.token) => ({ Authorization: `Bearer ${token}`, 'X-Step-Up-Sid': sid ?? '' }),
  };
}

test('verifyStepUp spends an id that is for what is expected, once', async ({ tenant }) => {
  const { member, connection } = await arrange(tenant);
  const sid = await stepUpWithTotp(member);
  const expected = { ...DELETE_BILLING, memberId: member.id, ...connection };

  await expect(verifyStepUp(sid, { ...expected, action: 'read' })).rejects.toMatchObject({ code: 'step_up_required' });
  expect(await verifyStepUp(sid, expected)).toMatchObject({ memberId: member.id, steppedUp: true });
  await expect(verifyStepUp(sid, expected)).rejects.toMatchObject({ code: 'step_up_required' });
});

test("one line guards an Express route: it challenges, and takes only the token's own member's id", async ({
  tenant,
  onTestFinished,
}) => {
  const { member, connection, headers } = await arrange(tenant);

  vi.stubEnv('AILITA_URL', connection.url);
  vi.stubEnv('AILITA_API_KEY', connection.apiKey);

  const listener = express()
    .all('/', requireStepUp('billing', 'delete', { acr: '2fa', maxAge: 60 }), (request, response) =>
      response.json([request.auth.sub, request.stepUp.amr]),
    )
    .listen(0, '127.0.0.1');

  vi.unstubAllEnvs();
  onTestFinished(() => void listener.close());
  await once(listener, 'listening');

  const call = (init) => fetch(`http://127.0.0.1:${listener.address().port}`, init);
  const challenge = await call({ headers: headers() });
  const sid = await stepUpWithTotp(member);

  expect([challenge.status, challenge.headers.get('Access-Control-Expose-Headers')]).toEqual([401, 'WWW-Authenticate']);
  expect(challenge.headers.get('WWW-Authenticate')).toBe(
    'Bearer error="insufficient_user_authentication", resource="billing", action="delete", acr_values="2fa", max_age="60"',
  );
  expect((await call({ method: 'OPTIONS' })).headers.get('Access-Control-Allow-Headers')).toContain('X-Step-Up-Sid');
  expect((await call({ headers: headers(sid, 'junk') })).headers.get('WWW-Authenticate')).toBe(
    'Bearer error="invalid_token"',
  );
  expect((await call({ headers: headers(sid, (await tenant.signedInDevice()).token) })).status).toBe(401);
  expect(await (await call({ headers: headers(sid) })).json()).toEqual([member.id, ['totp']]);
  expect((await call({ headers: headers(sid) })).status).toBe(401);
});

test('it fails closed when ailita cannot be reached or refuses the key', async ({ tenant, server }) => {
  const { member, connection, headers } = await arrange(tenant);
  const guard = (options) =>
    withStepUp('billing', 'delete', { ...connection, ...options }, () => new Response('Deleted'));
  const request = async () => new Request('http://localhost/', { headers: headers(await stepUpWithTotp(member)) });
  const handle = guard();

  expect(await (await handle(await request())).text()).toBe('Deleted');

  for (const apiKey of ['ail_sk_wrong', (await tenant.backEnd('read')).apiKey]) {
    expect((await guard({ apiKey })(await request())).status).toBe(503);
  }

  const last = await request();

  await server.stop();

  expect((await handle(last)).status).toBe(503);
});

test('wrong settings fail when the middleware is set up', () => {
  expect(() => requireStepUp('billing', 'delete')).toThrow('AILITA_API_KEY');
  expect(() => requireStepUp('billing', 'remove', { url: 'http://localhost', apiKey: 'key' })).toThrow(
    'create, read, update or delete',
  );
});
