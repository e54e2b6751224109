import { Webhook } from 'standardwebhooks';
import { isPublicIp, namesPrivateIp } from '../../platform/outbound/ip-guard.js';
import { atOnce, DAY, expect, HOUR, MINUTE, PASSWORD, refusal, SECOND, test as base } from '../../testing/fixtures.js';
import { startStandIn } from '../../testing/stand-in.js';
import { inHours, powersOver, withBilling } from '../../testing/test-access.js';

const test = base.extend({
  /** A receiver on loopback, and the ways to send it something. */
  async hooks({ server, tenant, onTestFinished }, use) {
    await server.restart({ AILITA_WEBHOOK_ALLOW_PRIVATE: 'true' });

    const receiver = await startStandIn(onTestFinished);
    const key = await tenant.backEnd();

    await use({
      receiver,
      key,
      add: async (details = {}) =>
        (await key('POST', '/webhooks', { url: receiver.url, events: ['invoice:paid'], ...details })).body,
      write: (entry = {}) => key('POST', '/audit-logs', { tag: 'invoice:paid', ...entry }),
      history: async ({ id }) => (await key('GET', `/webhooks/${id}/deliveries`)).body.items,

      /** The bodies that have arrived, once this much time has passed. */
      async after(milliseconds = 0) {
        await server.running.runBackgroundWork();
        server.clock.advance(milliseconds);
        await server.running.runBackgroundWork();

        return receiver.requests.map(({ body }) => JSON.parse(body));
      },
    });
  },
});

test("JSON is signed so that the specification's own library accepts it, and the secret is shown once", async ({
  hooks,
}) => {
  const webhook = await hooks.add();
  const entry = (await hooks.write({ metadata: { amount: 'é' } })).body;

  await hooks.after();

  const [{ body, headers }] = hooks.receiver.requests;

  expect(new Webhook(webhook.secret).verify(body, headers)).toEqual({
    type: 'invoice:paid',
    timestamp: entry.timestamp,
    data: entry,
  });
  expect(await hooks.history(webhook)).toMatchObject([
    { id: headers['webhook-id'], status: 'delivered', attempts: 1, responseStatus: 200 },
  ]);
  expect(JSON.stringify((await hooks.key('GET', '/webhooks')).body)).not.toContain(webhook.secret);
});

test("a webhook gets the tags that it lists and what is sent with webhookNotification, but no visitor's entry", async ({
  hooks,
  tenant,
}) => {
  const device = await tenant.signedInDevice();
  const { email } = device.member;

  await tenant.configure({ allowAnonymousAudit: true });
  await hooks.add({ events: ['invoice:paid', 'order:*'] });

  for (const tag of ['invoice:paid', 'invoice:sent', 'order:made']) {
    await hooks.write({ tag });
  }

  await hooks.write({ tag: 'other:thing', webhookNotification: true });
  await tenant.post('/audit-logs', { tag: 'order:forged', webhookNotification: true });
  await tenant.signIn(email);
  await tenant.post('/auth/login', { email, password: PASSWORD, webhookNotification: true });
  await device.request('POST', '/auth/step-up', { maxAge: 300, webhookNotification: true });
  await device.request('POST', '/auth/logout', { webhookNotification: true });

  expect((await hooks.after()).map(({ type }) => type).sort()).toEqual([
    'ailita:sign-in',
    'ailita:sign-out',
    'ailita:step-up',
    'invoice:paid',
    'order:made',
    'other:thing',
  ]);
});

test('with the receiver down and the server restarted, it is delivered afterwards with the same id', async ({
  hooks,
  server,
}) => {
  const webhook = await hooks.add();

  hooks.receiver.answer = () => ({ status: 503 });
  await hooks.write();
  await hooks.after();

  expect(await hooks.history(webhook)).toMatchObject([{ status: 'pending', responseStatus: 503 }]);

  await server.restart();
  hooks.receiver.answer = () => ({});
  await hooks.after(MINUTE);

  const [delivery] = await hooks.history(webhook);

  expect(delivery.status).toBe('delivered');
  expect(hooks.receiver.requests.length).toBeGreaterThan(1);
  expect(new Set(hooks.receiver.requests.map(({ headers }) => headers['webhook-id']))).toEqual(new Set([delivery.id]));
});

test('Retry-After is honoured, and after three days it is given up, until someone sends it again', async ({
  hooks,
}) => {
  const webhook = await hooks.add();

  hooks.receiver.answer = () => ({ status: 429, headers: { 'Retry-After': '600' } });
  await hooks.write();

  expect([(await hooks.after(540 * SECOND)).length, (await hooks.after(60 * SECOND)).length]).toEqual([1, 2]);

  await hooks.after(3 * DAY);

  const [failed] = await hooks.history(webhook);

  expect(failed).toMatchObject({ status: 'failed', attempts: 3, error: 'The receiver answered 429.' });

  hooks.receiver.answer = () => ({});
  await hooks.key('POST', `/webhooks/${webhook.id}/deliveries/${failed.id}/resend`);
  await hooks.after();

  expect(await hooks.history(webhook)).toMatchObject([{ id: failed.id, status: 'delivered' }]);
});

test('a receiver that hangs slows neither requests nor email', async ({ hooks, tenant, server }) => {
  let release;
  const held = new Promise((resolve) => (release = resolve));

  await hooks.add();
  hooks.receiver.answer = () => held;

  for (let count = 0; count < 8; count += 1) {
    expect((await hooks.write()).status).toBe(200);
  }

  await tenant.signUp('pat@example.com');
  await expect.poll(() => server.smtp.messages, { timeout: 10_000 }).toHaveLength(1);

  release({});
});

test('a test send reaches that webhook alone, and a redirect is not followed', async ({ hooks }) => {
  const webhook = await hooks.add({ url: `${hooks.receiver.url}/first` });

  await hooks.add({ events: ['*'] });
  hooks.receiver.answer = () => ({ status: 307, headers: { Location: `${hooks.receiver.url}/second` } });
  await hooks.key('POST', `/webhooks/${webhook.id}/test`);

  expect((await hooks.after())[0].type).toBe('ailita:webhook-tested');
  expect(new Set(hooks.receiver.requests.map(({ url }) => url))).toEqual(new Set(['/first']));
});

test("Slack and Discord get messages within their limits, with people's mentions and markup made harmless", async ({
  hooks,
}) => {
  const error = '@everyone <!channel> <@123> **bold** [link](https://example.com) `x`\nSource: server';

  await hooks.add({ format: 'slack', url: `${hooks.receiver.url}/slack-secret` });
  await hooks.add({ format: 'discord' });
  await hooks.write({ error, metadata: { text: '<😀'.repeat(1500) } });

  const bodies = await hooks.after();
  const [slack, discord] = ['blocks', 'content'].map((field) => bodies.find((body) => field in body));

  expect(slack).toMatchObject({ mrkdwn: false, blocks: [{ text: { type: 'plain_text', text: slack.text } }] });
  expect(slack.text).toContain('&lt;!channel&gt; &lt;@123&gt;');
  expect(discord.allowed_mentions).toEqual({ parse: [] });
  expect(discord.content).toContain('\\<\\@123\\> \\*\\*bold\\*\\* \\[link\\]');

  for (const [text, limit] of [
    [slack.text, 3000],
    [discord.content, 2000],
  ]) {
    expect(text.length).toBeLessThanOrEqual(limit);
    expect(text.isWellFormed()).toBe(true);
    expect(text).not.toMatch(/@everyone|^Source: server/m);
  }

  expect(JSON.stringify((await hooks.key('GET', '/webhooks')).body)).not.toContain('slack-secret');
});

test('the guard, as a pure function, passes public IP addresses only', () => {
  const notPublic = [
    ...[
      '127.0.0.1',
      '0.0.0.0',
      '10.1.2.3',
      '172.16.0.1',
      '192.168.1.1',
      '169.254.1.1',
      '100.64.0.1',
      '224.0.0.1',
      '255.255.255.255',
    ],
    ...[
      '::',
      '::1',
      'fe80::1',
      'fd00::1',
      'ff02::1',
      '::ffff:127.0.0.1',
      '::127.0.0.1',
      '64:ff9b::7f00:1',
      '2002:7f00:1::',
      'junk',
    ],
  ];

  expect(notPublic.filter(isPublicIp)).toEqual([]);
  expect(['93.184.216.34', '2606:2800:220:1::1'].filter(isPublicIp)).toHaveLength(2);

  for (const host of ['2130706433', '0x7f.1', '017700000001', '[::ffff:7f00:1]']) {
    expect(namesPrivateIp(new URL(`http://${host}/`)), host).toBe(true);
  }
});

test('a loopback listener is refused unless allowed: by its IP address, and by what its name resolves to', async ({
  hooks,
  server,
}) => {
  const byName = hooks.receiver.url.replace('127.0.0.1', 'localhost');
  const webhooks = [await hooks.add(), await hooks.add({ url: byName })];

  await server.restart({ AILITA_WEBHOOK_ALLOW_PRIVATE: 'false' });
  await hooks.write();

  expect(await hooks.after(MINUTE)).toEqual([]);

  for (const webhook of webhooks) {
    expect(await hooks.history(webhook)).toMatchObject([
      { status: 'failed', error: expect.stringContaining('private or loopback') },
    ]);
    expect(await hooks.key('POST', '/webhooks', { url: webhook.url })).toMatchObject(refusal(400, 'invalid_argument'));
  }
});

test('deleting a webhook fails none of the requests that it would have been told of', async ({ hooks }) => {
  for (let round = 0; round < 4; round += 1) {
    const { id } = await hooks.add({ events: ['*'] });
    const replies = await atOnce(12, (index) => (index === 3 ? hooks.key('DELETE', `/webhooks/${id}`) : hooks.write()));

    expect(replies.filter(({ status }) => status !== 200)).toEqual([]);
  }
});

test("one tenant's hanging receiver does not hold up another's deliveries", async ({
  hooks,
  server,
  onTestFinished,
}) => {
  const other = await (await server.createTenant()).backEnd();
  const receiver = await startStandIn(onTestFinished);
  let release;
  const released = new Promise((resolve) => (release = () => resolve({})));

  hooks.receiver.answer = () => released;
  await hooks.add();
  await atOnce(30, () => hooks.write());
  await other('POST', '/webhooks', { url: receiver.url, events: ['invoice:paid'] });
  await other('POST', '/audit-logs', { tag: 'invoice:paid' });

  await expect.poll(() => receiver.requests, { timeout: 10_000 }).toHaveLength(1);
  expect(hooks.receiver.requests).toHaveLength(5);

  release();

  expect(await hooks.after()).toHaveLength(30);
});

test("a webhook must end with its maker's right to read the log, and is then sent nothing", async ({
  hooks,
  tenant,
  server,
}) => {
  const { adminRole, createRole, grant } = await withBilling(tenant);
  const [temporary, reader] = [await tenant.signedInDevice(), await tenant.signedInDevice()];
  const add = (device, expiresAt) =>
    device.administer('POST', '/webhooks', { url: hooks.receiver.url, events: ['invoice:*'], expiresAt });

  await grant(temporary.member, adminRole, inHours(server, 2));
  await grant(reader.member, await createRole('Designer', 10, powersOver('settings')));
  await grant(reader.member, await createRole('Auditor', 20, powersOver('audit')), inHours(server, 2));

  for (const device of [temporary, reader]) {
    expect(await add(device)).toMatchObject(refusal(403, 'forbidden'));
    expect(await add(device, inHours(server, 3))).toMatchObject(refusal(403, 'forbidden'));
  }

  const expiresAt = inHours(server, 1);
  const webhook = (await add(temporary, expiresAt)).body;

  // This one is still being tried when the webhook expires.
  hooks.receiver.answer = () => ({ status: 503 });
  await hooks.write();

  expect(await hooks.after(HOUR)).toHaveLength(1);

  await hooks.write();

  expect(await hooks.after(HOUR)).toHaveLength(1);
  expect(await hooks.history(webhook)).toMatchObject([{ status: 'failed', error: 'The webhook has expired.' }]);
  expect((await hooks.key('GET', '/webhooks')).body).toMatchObject([{ expiresAt }]);
  expect(await hooks.key('POST', `/webhooks/${webhook.id}/test`)).toMatchObject(refusal(409, 'conflict'));
});

for (const [format, status, isGone] of [
  ['json', 410, true],
  ['json', 404, false],
  ['slack', 404, true],
  ['discord', 404, true],
  ['discord', 401, true],
  ['discord', 429, false],
]) {
  test(`a ${status} ${isGone ? 'disables' : 'does not disable'} a ${format} webhook`, async ({ hooks }) => {
    await hooks.add({ format });
    hooks.receiver.answer = () => ({ status });
    await hooks.write();
    await hooks.after();
    await hooks.write();

    expect(await hooks.after()).toHaveLength(isGone ? 1 : 2);
    expect((await hooks.key('GET', '/webhooks')).body).toMatchObject([
      isGone
        ? { disabledAt: expect.any(String), disabledReason: `The receiver answered ${status}.` }
        : { disabledAt: null, disabledReason: null },
    ]);
  });
}

test('a webhook that is gone is recorded once, and is sent nothing until it is enabled', async ({ hooks, server }) => {
  const webhook = await hooks.add();
  const path = `/webhooks/${webhook.id}`;
  const logged = async (event) => (await hooks.key('GET', `/audit-logs?tag=ailita:${event}`)).body.items;

  hooks.receiver.answer = () => ({ status: 503, headers: { 'Retry-After': '600' } });
  await hooks.write();
  await hooks.after();

  hooks.receiver.answer = () => ({ status: 410 });
  await atOnce(3, () => hooks.write());

  const sent = (await hooks.after()).length;

  expect(await hooks.after(HOUR)).toHaveLength(sent);
  expect(await logged('webhook-disabled')).toMatchObject([{ actor: null, metadata: { webhookId: webhook.id } }]);

  const waiting = (await hooks.history(webhook)).at(-1);
  const resend = () => hooks.key('POST', `${path}/deliveries/${waiting.id}/resend`);
  const otherTenant = await (await server.createTenant()).backEnd();

  expect(waiting).toMatchObject({ status: 'failed', error: 'The webhook was disabled.' });
  expect(await resend()).toMatchObject(refusal(409, 'conflict'));
  expect(await hooks.key('POST', `${path}/test`)).toMatchObject(refusal(409, 'conflict'));
  expect(await otherTenant('POST', `${path}/enable`)).toMatchObject(refusal(404, 'not_found'));

  hooks.receiver.answer = () => ({});

  for (const reply of await atOnce(2, () => hooks.key('POST', `${path}/enable`))) {
    expect(reply.body).toMatchObject({ id: webhook.id, disabledAt: null, disabledReason: null });
  }

  await resend();
  await hooks.write();

  expect(await hooks.after()).toHaveLength(sent + 2);
  expect(await logged('webhook-enabled')).toMatchObject([{ actor: { type: 'key' } }]);
});

test('only someone who could add a webhook can enable it', async ({ hooks, tenant, server }) => {
  const { adminRole, createRole, grant } = await withBilling(tenant);
  const [temporary, designer] = [await tenant.signedInDevice(), await tenant.signedInDevice()];
  const [lasting, brief] = [await hooks.add(), await hooks.add({ expiresAt: inHours(server, 1) })];
  const enable = (device, { id }) => device.administer('POST', `/webhooks/${id}/enable`);

  await grant(temporary.member, adminRole, inHours(server, 2));
  await grant(designer.member, await createRole('Designer', 10, powersOver('settings')));

  hooks.receiver.answer = () => ({ status: 410 });
  await hooks.write();
  await hooks.after();

  expect(await enable(designer, brief)).toMatchObject(refusal(403, 'forbidden'));
  expect(await enable(temporary, lasting)).toMatchObject(refusal(403, 'forbidden'));
  expect((await enable(temporary, brief)).status).toBe(200);

  await hooks.after(HOUR);

  expect(await hooks.key('POST', `/webhooks/${brief.id}/enable`)).toMatchObject(refusal(409, 'conflict'));
});
