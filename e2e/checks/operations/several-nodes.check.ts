import { once } from 'node:events';
import { request } from 'node:http';
import { READ_BILLING, withBilling } from '../../../src/server/testing/test-access.js';
import { TestDevice } from '../../../src/server/testing/test-device.js';
import { atOnce, COMPLETED, expect, inTurn, SECOND, tally, test } from '../../testing/operations/fixtures.js';

const BOTH = new Set([0, 1]);
const EMAIL = 'pat@example.com';

test('two nodes behind nginx act as one server', async ({ deploy, receiver }) => {
  const cluster = await deploy('pgbouncer', { nodes: 2 });
  const tenant = await cluster.createTenant();
  const device = await TestDevice.create(tenant);
  const { admin, checker } = await withBilling(tenant);

  /** Checks that both nodes had a part in these replies, and counts their outcomes. */
  async function fromBoth(replies) {
    expect(await cluster.nodesOf(replies)).toEqual(BOTH);

    return tally(replies);
  }

  await test.step('they started at the same moment, and one of them migrated', async () => {
    const applied = cluster.nodes.flatMap(({ log }) => JSON.parse(/"migrations":(\[.*?\])/.exec(log)[1]));

    expect(applied[0]).toBe('0001-foundation');
    expect(applied).toEqual([...new Set(applied)]);
  });

  await test.step('a flow begun on one ends on the other', async () => {
    const begun = await tenant.signUp(EMAIL, { dpopJkt: device.dpopJkt });
    const ended = device.adopt(await tenant.enterCode(begun, EMAIL));

    expect(ended).toMatchObject(COMPLETED);
    expect(await fromBoth([begun, ended])).toEqual({ ok: 2 });
    expect(await fromBoth(await inTurn(2, () => device.refresh()))).toEqual({ ok: 2 });
  });

  await test.step('a nonce and a step-up id are each spent once', async () => {
    const proof = await device.proof();

    expect(await fromBoth(await atOnce(10, () => device.refresh({ proof })))).toEqual({ ok: 1, use_dpop_nonce: 9 });

    const { sid } = (await device.request('POST', '/auth/step-up', READ_BILLING)).body;
    const check = { sid, memberId: device.member.id, ...READ_BILLING };
    const spends = await atOnce(10, () => checker('POST', '/auth/step-up/verify', check));

    expect(await fromBoth(spends)).toEqual({ ok: 1, not_found: 9 });
  });

  await test.step('wrong passwords and wrong codes are counted across both', async () => {
    const challenge = await tenant.signUp('sam@example.com');
    const code = (await cluster.codeFor('sam@example.com')) === '111111' ? '222222' : '111111';
    const passwords = await atOnce(12, () => tenant.signIn(EMAIL, 'a wrong password 1'));
    const codes = await atOnce(12, () => tenant.verify(challenge, { method: 'email', code }));

    expect(await fromBoth(passwords)).toEqual({ invalid_credentials: 5, too_many_attempts: 7 });
    expect(await fromBoth(codes)).toEqual({ invalid_code: 5, too_many_attempts: 7 });
  });

  await test.step('a revoked API key is refused at once', async () => {
    const keys = `/merchants/${tenant.id}/api-keys`;
    const { keyId, apiKey } = (await admin('POST', keys, { label: 'Brief', scope: 'read' })).body;
    const read = () => cluster.request('GET', '/users', { headers: { 'X-Api-Key': apiKey } });

    expect(await fromBoth(await inTurn(2, read))).toEqual({ ok: 2 });
    await admin('DELETE', `${keys}/${keyId}`);
    expect(await fromBoth(await inTurn(2, read))).toEqual({ unauthenticated: 2 });
  });

  await test.step('a changed setting and a revoked signing key apply on both after 5 seconds', async () => {
    const read = () => device.request('GET', '/users/me');
    const signIn = () => tenant.signIn('nobody@example.com');

    expect(await fromBoth(await inTurn(2, read))).toEqual({ ok: 2 });
    expect(await fromBoth(await inTurn(2, signIn))).toEqual({ invalid_credentials: 2 });

    // Both go to one node, so that the other has only time to tell it.
    const changes = [await admin('PATCH', `/merchants/${tenant.id}`, { loginMode: 'OTP_EMAIL' })];

    await read();
    changes.push(await admin('POST', `/merchants/${tenant.id}/signing-keys`, { revokeOld: true }));
    expect((await cluster.nodesOf(changes)).size).toBe(1);

    // The promise is one of real time, in processes whose clocks the test cannot move.
    await new Promise((resolve) => setTimeout(resolve, 5 * SECOND));

    expect(await fromBoth(await inTurn(2, read))).toEqual({ unauthenticated: 2 });
    expect(await fromBoth(await inTurn(2, signIn))).toEqual({ method_disabled: 2 });
  });

  await test.step('email and webhooks go out once', async () => {
    await admin('POST', '/webhooks', { url: receiver.url, events: ['invoice:paid'] });
    await cluster.running.runBackgroundWork();
    cluster.smtp.messages.length = 0;

    const emails = Array.from({ length: 30 }, (_, index) => `pat${index}@example.com`);
    const entries = await atOnce(30, () => admin('POST', '/audit-logs', { tag: 'invoice:paid' }));

    await Promise.all(emails.map((email) => tenant.signUp(email, { password: undefined })));
    await cluster.running.runBackgroundWork();

    expect(cluster.smtp.messages.flatMap(({ recipients }) => recipients).sort()).toEqual(emails.sort());
    expect(receiver.requests.map(({ body }) => JSON.parse(body).data.id).sort()).toEqual(
      entries.map(({ body }) => body.id).sort(),
    );

    for (const { log } of cluster.nodes) {
      expect(log).toMatch(/"kind":"mail".*job done/);
      expect(log).toMatch(/"kind":"webhook".*job done/);
    }
  });

  await test.step('an import passes the proxy, and the metrics do not', async () => {
    const body = `email\nlee@example.com\n${'\n'.repeat(1_100_000)}`;
    const headers = { 'X-Api-Key': admin.apiKey, 'Content-Type': 'application/octet-stream' };
    const Authorization = `Bearer ${cluster.settings.AILITA_METRICS_TOKEN}`;

    expect((await cluster.request('POST', '/users/import', { body, headers })).status).toBe(200);
    expect((await fetch(`${cluster.url}/metrics`, { headers: { Authorization } })).status).toBe(404);
  });

  await test.step('either can stop, and the session goes on', async () => {
    for (const node of cluster.nodes) {
      expect(await node.stop()).toBe(0);

      await device.refresh();
      expect(tally(await inTurn(4, () => device.refresh()))).toEqual({ ok: 4 });

      await node.start();

      // nginx leaves a node that refused it alone for a while.
      await expect
        .poll(async () => (await cluster.nodesOf(await inTurn(2, () => device.refresh()))).size)
        .toBe(BOTH.size);
    }
  });
});

test('behind nginx each client is limited alone on each node, whatever it says of itself', async ({ deploy }) => {
  const cluster = await deploy('pgbouncer', { nodes: 2, settings: { AILITA_RATE_LIMIT: 'on' } });
  const tenant = await cluster.createTenant();

  async function statusFrom(localAddress, forged) {
    const headers = { ...tenant.headers, 'X-Forwarded-For': forged };
    const sent = request(`${cluster.url}/api/v1/auth/login`, { method: 'POST', headers, localAddress }).end();
    const [response] = await once(sent, 'response');

    return response.resume().statusCode;
  }

  const statuses = await inTurn(210, (index) => statusFrom('127.0.0.2', `203.0.113.${index}, 127.0.0.1`));

  expect(statuses).toEqual([...Array(200).fill(400), ...Array(10).fill(429)]);
  expect(await statusFrom('127.0.0.3', '127.0.0.2')).toBe(400);
});
