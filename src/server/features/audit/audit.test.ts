import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { sql } from 'kysely';
import { API_ROUTES } from '../../app/features.js';
import { atOnce, DAY, expect, inTurn, refusal, tally, test } from '../../testing/fixtures.js';
import { startStandIn } from '../../testing/stand-in.js';
import { DELETE_BILLING, stepUpWithTotp, withBilling } from '../../testing/test-access.js';
import { plainImage } from '../../testing/test-images.js';

const entries = async (backEnd, query = '') => (await backEnd('GET', `/audit-logs?${query}`)).body.items;
const tagsOf = (items) => items.map(({ tag }) => tag.replace('ailita:', '')).reverse();

test('the server records sign-ins, failures, factors, step-ups and sign-outs', async ({ tenant }) => {
  const { admin, checker } = await withBilling(tenant);
  const member = await tenant.memberWithTotp();

  await tenant.signIn(member.email, 'wrong-Pass-1');
  await tenant.verify(await tenant.signIn(member.email), { method: 'totp', code: member.wrongCode() });
  await member.device.request('POST', '/auth/step-up', { resource: 'billing', action: 'update' });
  await checker('POST', '/auth/step-up/verify', {
    sid: await stepUpWithTotp(member),
    memberId: member.id,
    ...DELETE_BILLING,
  });
  await member.device.request('POST', '/auth/logout');
  await tenant.signIn('nobody@example.com');

  const items = await entries(admin, `memberId=${member.id}`);

  expect(tagsOf(items)).toEqual([
    ...['member-created', 'sign-in', 'step-up', 'factor-added', 'sign-in-failed', 'sign-in-failed'],
    ...['step-up-refused', 'step-up', 'step-up-used', 'sign-out'],
  ]);
  expect(items[0]).toMatchObject({
    source: 'server',
    status: true,
    ip: '127.0.0.1',
    userAgent: 'node',
    timestamp: expect.any(String),
  });
  expect((await entries(admin))[0]).toMatchObject({
    status: false,
    memberId: null,
    metadata: { email: 'nobody@example.com' },
  });
});

test('every change by a key or an admin is recorded, under their name', async ({ tenant, server, onTestFinished }) => {
  await server.restart({ AILITA_WEBHOOK_ALLOW_PRIVATE: 'true' });

  const key = await tenant.backEnd();
  const member = await tenant.createMember();
  const covered = [];

  const change = async (method, pattern, ids = [], body = {}) => {
    const reply = await key(
      method,
      pattern.replace(/:\w+/g, () => ids.shift()),
      body,
    );

    covered.push(`${method} ${pattern}`);
    expect(reply.status, pattern).toBe(200);
    expect((await entries(key))[0], pattern).toMatchObject({
      source: 'server',
      actor: { type: 'key', label: 'Tests' },
    });

    return reply.body;
  };

  const before = (await entries(key)).length;
  const role = await change('POST', '/roles', [], { name: 'Finance', priority: 50 });
  const { keyId } = await change('POST', '/merchants/:id/api-keys', [tenant.id], { label: 'A' });
  let answer;
  const answered = new Promise((resolve) => (answer = resolve));
  const gone = await startStandIn(onTestFinished, () => answered);
  const webhook = await change('POST', '/webhooks', [], { url: gone.url });
  const delivery = await change('POST', '/webhooks/:id/test', [webhook.id]);

  answer({ status: 410 });
  await server.running.runBackgroundWork();

  await change('POST', '/webhooks/:id/enable', [webhook.id]);

  gone.answer = () => ({});
  await change('POST', '/webhooks/:id/deliveries/:deliveryId/resend', [webhook.id, delivery.id]);
  await change('DELETE', '/webhooks/:id', [webhook.id]);
  await change('DELETE', '/merchants/:id/api-keys/:keyId', [tenant.id, keyId]);
  await change('PATCH', '/merchants/:id', [tenant.id], { name: 'New' });
  await change('POST', '/resources', [], { key: 'billing' });
  await change('PATCH', '/resources/:key', ['billing'], { maxAge: 5 });
  await change('PUT', '/roles/:id/permissions/:resourceKey', [role.id, 'billing'], { read: 1 });
  await change('POST', '/roles/assign', [], { userId: member.id, roleId: role.id });
  await change('DELETE', '/users/:userId/roles/:roleId', [member.id, role.id]);
  await change('DELETE', '/users/:id/factors', [member.id]);
  await change('PATCH', '/users/:id', [member.id], { status: 'SUSPENDED' });
  await change('DELETE', '/users/:id/sessions', [member.id]);
  await change('POST', '/users/:id/require-password', [member.id]);
  await change('DELETE', '/users/:id', [member.id]);
  await change('POST', '/users', [], { email: 'made@example.com' });
  await change('POST', '/merchants/:id/signing-keys', [tenant.id]);

  const [invited] = (await change('POST', '/invitations', [], { emails: ['invited@example.com'] })).invited;

  await change('POST', '/users/:id/invitation', [invited.id]);
  await change('DELETE', '/users/:id/invitation', [invited.id]);
  await change('DELETE', '/resources/:key', ['billing']);
  await change('DELETE', '/roles/:id', [role.id]);
  await change('POST', '/users/import', [], 'email\nnew@example.com');
  await change('POST', '/users/export');
  await change('PATCH', '/merchants/:id/pwa', [tenant.id], { name: 'App' });

  const image = await plainImage(320);

  await change('POST', '/merchants/:id/logo', [tenant.id], image);
  await change('POST', '/merchants/:id/pwa/icon', [tenant.id], image);

  const { screenshots } = await change('POST', '/merchants/:id/pwa/screenshots', [tenant.id], image);

  await change('DELETE', '/merchants/:id/pwa/screenshots/:imageId', [tenant.id, screenshots[0].id]);

  const changing = API_ROUTES.filter(({ guard }) => guard.permission && guard.permission.action !== 'read');

  expect(new Set(covered)).toEqual(new Set(changing.map(({ method, path }) => `${method.toUpperCase()} ${path}`)));

  // The server itself disabled the webhook.
  expect(await entries(key)).toHaveLength(before + covered.length + 1);

  const admin = await tenant.signedInAdmin();

  await admin.administer('POST', '/roles', { name: 'Other', priority: 50 });

  expect((await entries(key))[0]).toMatchObject({
    memberId: admin.member.id,
    actor: { type: 'member', label: admin.member.email },
  });
});

test('a change whose entry cannot be written does not happen', async ({ tenant, server }) => {
  const key = await tenant.backEnd();

  await sql`alter table audit_entries rename to elsewhere`.execute(server.services.db);

  expect((await key('POST', '/roles', { name: 'Finance', priority: 50 })).status).toBe(500);
  expect((await key('GET', '/roles')).body).toHaveLength(2);
});

test("a browser cannot pass for the server or a back end, use the server's tags or write as another member", async ({
  tenant,
}) => {
  const device = await tenant.signedInDevice();
  const other = await tenant.createMember();
  const checker = await tenant.backEnd('verify');
  const write = (entry) => device.request('POST', '/audit-logs', { tag: 'invoice:download', ...entry });

  expect(
    (await write({ source: 'server', actor: { type: 'key' }, ip: '203.0.113.1', timestamp: '2001-01-01' })).body,
  ).toMatchObject({
    source: 'browser',
    memberId: device.member.id,
    actor: null,
    ip: '127.0.0.1',
    severity: 'low',
    status: true,
  });
  expect(await write({ tag: 'Ailita:sign-in' })).toMatchObject(refusal(400, 'invalid_argument'));
  expect(await write({ memberId: other.id })).toMatchObject(refusal(403, 'forbidden'));
  expect((await checker('POST', '/audit-logs', { tag: 'invoice:paid', memberId: other.id })).body).toMatchObject({
    source: 'backend',
    memberId: other.id,
  });
});

test('a wrong tag, and metadata over 8 KiB or 8 levels deep, are refused by name', async ({ tenant, server }) => {
  const device = await tenant.signedInDevice();
  const write = (entry) => device.request('POST', '/audit-logs', { tag: 'a:b', ...entry });
  const nested = (levels) => `${'{"a":'.repeat(levels)}1${'}'.repeat(levels)}`;

  for (const tag of ['download', 'a:b:c', ':b', 'a b:c', '']) {
    expect((await write({ tag })).body.fields).toEqual({ tag: expect.stringContaining('entity:action') });
  }

  expect((await write({ metadata: JSON.parse(nested(8)) })).status).toBe(200);
  expect((await write({ metadata: JSON.parse(nested(9)) })).body.fields.metadata).toContain('8 levels');
  expect((await write({ metadata: { text: 'é'.repeat(4096) } })).body.fields.metadata).toContain('8 KiB');
  expect((await write({ metadata: { text: '\u0000\ud800' } })).status).toBe(200);

  const deep = {
    token: device.token,
    headers: { 'Content-Type': 'application/json' },
    body: `{"tag":"a:b","metadata":${nested(9000)}}`,
  };

  expect((await server.request('POST', '/audit-logs', deep)).body.fields.metadata).toContain('8 levels');
});

test('signed-out visitors write only if the tenant opts in, and are rate limited', async ({ tenant }) => {
  const write = () => tenant.post('/audit-logs', { tag: 'page:view' });

  expect(await write()).toMatchObject(refusal(401, 'unauthenticated'));

  await tenant.configure({ allowAnonymousAudit: true });

  expect(tally(await atOnce(65, write))).toEqual({ ok: 60, rate_limited: 5 });
});

test('entries are filtered and paged, newest first', async ({ tenant, server }) => {
  const key = await tenant.backEnd();
  const numbers = async (query) =>
    (await entries(key, `source=backend&${query}`)).map(({ metadata }) => metadata.index);

  const written = await inTurn(5, async (index) => {
    server.clock.advance(DAY);

    const entry = {
      tag: index % 2 ? 'a:odd' : 'a:even',
      severity: index === 3 ? 'high' : 'low',
      status: index !== 4,
      metadata: { index },
    };

    return (await key('POST', '/audit-logs', entry)).body;
  });

  const { nextCursor } = (await key('GET', '/audit-logs?source=backend&limit=2')).body;

  expect(await numbers('tag=&severity=&status=&memberId=&from=&to=&cursor=')).toEqual([4, 3, 2, 1, 0]);
  expect(await numbers(`limit=2&cursor=${nextCursor}`)).toEqual([2, 1]);
  expect([await numbers('tag=a:odd'), await numbers('severity=high'), await numbers('status=false')]).toEqual([
    [3, 1],
    [3],
    [4],
  ]);
  expect(await numbers(`from=${written[1].timestamp}&to=${written[3].timestamp}`)).toEqual([3, 2, 1]);
  expect(await numbers(`to=${written[1].timestamp.slice(0, 10)}`)).toEqual([1, 0]);
  expect(
    API_ROUTES.filter(({ path }) => path.startsWith('/audit-logs'))
      .map(({ method }) => method)
      .sort(),
  ).toEqual(['get', 'get', 'post']);
});

test('the CSV export holds nothing that a spreadsheet would run', async ({ tenant, server }) => {
  const key = await tenant.backEnd();
  const formulas = ['=1+1', '+1', '-1', '@SUM(A1)', '\t=1', '＝1'];

  await inTurn(formulas.length, (index) =>
    key('POST', '/audit-logs', { tag: 'a:b', error: formulas[index], metadata: { text: 'é, "x"' } }),
  );

  const response = await fetch(`${server.url}/api/v1/audit-logs/export?tag=a:b`, {
    headers: { 'X-Api-Key': key.apiKey },
  });
  const text = Buffer.from(await response.arrayBuffer()).toString();

  expect(response.headers.get('Content-Disposition')).toContain('acme-audit-log.csv');
  expect(text).toMatch(/^\ufeff"timestamp","tag"/);
  expect(text.trim().split('\r\n')).toHaveLength(formulas.length + 1);
  expect(formulas.filter((formula) => !text.includes(`"'${formula}"`))).toEqual([]);
  expect(text).toContain('"{""text"":""é, \\""x\\""""}"');
});

test('after the retention period entries move to compressed files, and stay if that fails', async ({
  tenant,
  server,
  folder,
}) => {
  const archive = join(folder, 'archive');
  const key = await tenant.backEnd();
  const old = (await key('POST', '/audit-logs', { tag: 'a:old' })).body;

  writeFileSync(join(folder, 'a-file'), '');
  server.clock.advance(60 * DAY);
  await key('POST', '/audit-logs', { tag: 'a:recent' });
  await server.restart({ AILITA_AUDIT_ARCHIVE: join(folder, 'a-file') });
  server.clock.advance(31 * DAY);
  await server.running.runBackgroundWork();

  expect(tagsOf(await entries(key, 'source=backend'))).toEqual(['a:old', 'a:recent']);

  await server.restart({ AILITA_AUDIT_ARCHIVE: archive });
  await server.running.runBackgroundWork();

  const [file] = readdirSync(join(archive, 'acme'));
  const lines = gunzipSync(readFileSync(join(archive, 'acme', file)))
    .toString()
    .trim()
    .split('\n');

  expect(tagsOf(await entries(key))).toEqual(['a:recent']);
  expect(JSON.parse(lines.at(-1))).toEqual(old);
});

test('or they are deleted, if the operator says so', async ({ tenant, server }) => {
  const key = await tenant.backEnd();

  await server.restart({ AILITA_AUDIT_ARCHIVE: 'off', AILITA_AUDIT_RETENTION_DAYS: '7' });
  server.clock.advance(8 * DAY);
  await server.running.runBackgroundWork();

  expect(await entries(key)).toEqual([]);
  expect(existsSync('off')).toBe(false);
});
