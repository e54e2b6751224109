import { resolve } from 'node:path';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { ElicitRequestSchema } from '@modelcontextprotocol/sdk/types.js';
import { runCli } from '../cli/testing/run-cli.js';
import { expect, test as base } from '../server/testing/fixtures.js';

const YES = { action: 'accept', content: { confirm: true } };

const test = base.extend({
  /** Starts `ailita mcp` under the SDK's own client. With `answer`, that client can ask a person. */
  async connect({ server, tenant }, use) {
    const clients = [];

    await use(async ({ scope = 'admin', flags = [], answer }) => {
      const { apiKey } = await tenant.backEnd(scope);
      const client = new Client({ name: 'Tests', version: '1' }, { capabilities: answer ? { elicitation: {} } : {} });
      const env = { AILITA_URL: server.url, AILITA_API_KEY: apiKey };
      const questions = [];

      if (answer) {
        client.setRequestHandler(ElicitRequestSchema, ({ params }) => questions.push(params.message) && answer());
      }

      clients.push(client);
      await client.connect(
        new StdioClientTransport({
          command: process.execPath,
          args: [resolve('dist/cli/main.js'), 'mcp', ...flags],
          env,
        }),
      );

      async function call(name, input = {}) {
        const { isError, content, structuredContent } = await client.callTool({ name, arguments: input });

        return isError ? { refusal: content[0].text } : (structuredContent ?? content[0].text);
      }

      return { call, questions, apiKey, tools: (await client.listTools()).tools };
    });

    await Promise.all(clients.map((client) => client.close()));
  },
});

test('every tool does its work, asks exactly when it says it is destructive, and is audited', async ({
  connect,
  server,
  tenant,
}) => {
  const { call, tools, questions } = await connect({ answer: () => YES });
  const { id: memberId, email } = await tenant.memberWithTotp();
  const ofMember = { memberId };
  const transfer = { memberId, resource: 'transfers', action: 'create' };

  const steps = [
    ['find_member', { email: email.toUpperCase() }, { id: memberId }],
    [
      'create_member',
      { email: 'new@example.com', firstName: 'New', externalId: '7' },
      { name: 'New', hasPassword: false },
    ],
    ['find_member', { externalId: '7' }, { name: 'New' }],
    ['invite_members', { emails: ['guest@example.com'] }, { invited: [{ status: 'INVITED' }] }],
    ['list_members', { query: 'new@' }, { items: [{ firstName: 'New' }], nextCursor: null }],
    ['update_member', { memberId, metadata: { plan: 'pro' } }, { metadata: { plan: 'pro' } }],
    ['get_member_devices', ofMember, { items: [{ lastIp: '127.0.0.1' }] }],
    ['get_member_factors', { memberId, limit: 1 }, { items: [{ method: expect.any(String) }], nextCursor: '1' }],
    ['create_role', { name: 'Finance', priority: 50 }, { custom: true }],
    ['get_roles', { limit: 1, cursor: '1' }, { items: [{ name: 'Finance' }], nextCursor: '2' }],
    ['create_resource', { key: 'transfers' }, { acr: '2fa' }],
    ['update_resource', { key: 'transfers', maxAge: 60 }, { maxAge: 60 }],
    ['get_resources', { cursor: '5' }, { items: [{ key: 'transfers' }], nextCursor: null }],
    ['set_role_permissions', { role: 'finance', resource: 'transfers', create: 2 }, { transfers: { create: 2 } }],
    ['get_role_permissions', { role: 'Finance' }, { items: [{ resource: 'transfers', create: 2 }] }],
    ['check_permission', transfer, { level: 0 }],
    ['assign_role', { memberId, role: 'Finance' }, { role: 'Finance' }],
    ['check_permission', transfer, { level: 2 }],
    ['suspend_member', ofMember, { status: 'SUSPENDED' }],
    ['check_permission', transfer, { level: 0 }],
    ['restore_member', ofMember, { status: 'ACTIVE' }],
    ['revoke_role', { memberId, role: 'Finance' }, { role: 'USER' }],
    ['delete_role', { role: 'Finance' }, { success: true }],
    ['delete_resource', { key: 'transfers' }, { success: true }],
    ['sign_out_member', ofMember, { success: true }],
    ['reset_member_factors', ofMember, { factors: [] }],
    ['change_member_email', { memberId, email: 'moved@example.com' }, { email: 'moved@example.com' }],
    ['delete_member', ofMember, { success: true }],
    ['update_settings', { signupMode: 'INVITATION_ONLY' }, { signupMode: 'INVITATION_ONLY' }],
    ['get_settings', {}, { signupMode: 'INVITATION_ONLY', publicApiKey: tenant.record.publicApiKey }],
    ['get_audit_log', { tag: 'ailita:member-deleted' }, { items: [{ memberId, actor: { label: 'Tests' } }] }],
  ];

  for (const [name, input, expected] of steps) {
    const { annotations } = tools.find((tool) => tool.name === name);

    expect(await call(name, input), name).toMatchObject(expected);
    expect(questions.splice(0).length, name).toBe(annotations.destructiveHint ? 1 : 0);
  }

  expect(await call('get_integration_guide')).toContain(`${server.url}/t/acme/ailita.js`);

  const { items } = await call('get_audit_log', { tag: 'ailita:tool-called', limit: 200 });
  const names = new Set(tools.map(({ name }) => name));
  const changing = items.filter(({ metadata }) => metadata.method !== 'GET').map(({ metadata }) => metadata.tool);

  expect(new Set(items.map(({ metadata }) => metadata.tool))).toEqual(names);
  expect(new Set(items.map(({ actor }) => actor.label))).toEqual(new Set(['Tests']));
  expect(new Set(changing)).toEqual(
    new Set(tools.filter(({ annotations }) => !annotations.readOnlyHint).map(({ name }) => name)),
  );
});

test('a destructive call, or one that grants a role, runs only after a yes to that very call', async ({
  connect,
  tenant,
}) => {
  const answers = [{ action: 'decline' }, { action: 'cancel' }, { action: 'accept', content: { confirm: false } }, YES];
  const { call, questions } = await connect({ answer: () => answers.shift() ?? { action: 'decline' } });
  const [first, second] = [await tenant.createMember(), await tenant.createMember()];
  const refused = { refusal: expect.stringContaining('Nothing was changed') };

  for (const expected of [refused, refused, refused, { success: true }]) {
    expect(await call('delete_member', { memberId: first.id })).toEqual(expected);
  }

  expect(questions[3]).toContain(`Delete ${first.email} for good?`);
  expect(await call('delete_member', { memberId: second.id })).toEqual(refused);
  expect(await call('delete_member', { memberId: second.id, confirm: true })).toHaveProperty('refusal');
  expect(await call('create_member', { email: 'boss@example.com', role: 'ADMIN' })).toEqual(refused);

  await tenant.configure({ signupMode: 'INVITATION_ONLY' });

  expect(await call('invite_members', { emails: ['guest@example.com'] })).toEqual(refused);
  expect((await call('list_members')).items).toMatchObject([{ id: second.id }]);

  const { items } = await call('get_audit_log', { tag: 'ailita:tool-called', limit: 200 });
  const toolsAt = (stage) =>
    items.filter(({ metadata }) => metadata.stage === stage).map(({ metadata }) => metadata.tool);

  expect(toolsAt('declined')).toEqual(['invite_members', 'create_member', ...Array(4).fill('delete_member')]);
  expect(toolsAt('running')).toEqual(['get_audit_log', 'list_members', 'delete_member']);
});

test('a client that cannot ask is refused, unless the operator allowed it', async ({ connect, tenant }) => {
  const [plain, allowed] = await Promise.all([connect({}), connect({ flags: ['--allow-destructive'] })]);
  const { id: memberId } = await tenant.createMember();

  expect((await plain.call('delete_member', { memberId })).refusal).toContain('--allow-destructive');
  expect((await allowed.call('delete_member', { memberId: '..' })).refusal).toContain('only dots');
  expect((await allowed.call('update_member', { memberId, metadata: { token: '[withheld]' } })).refusal).toContain(
    'can only stay',
  );

  const admin = await tenant.backEnd();

  await admin('PATCH', `/users/${memberId}`, { metadata: { plan: 'free', stripe: { secretKey: 'kept' } } });

  const { metadata } = await allowed.call('find_member', { memberId });

  await allowed.call('update_member', { memberId, metadata: { ...metadata, plan: 'pro' } });

  expect(metadata.stripe).toEqual({ secretKey: '[withheld]' });
  expect((await admin('GET', `/users/${memberId}`)).body.metadata).toEqual({
    plan: 'pro',
    stripe: { secretKey: 'kept' },
  });
  expect(await allowed.call('delete_member', { memberId })).toEqual({ success: true });
  expect((await allowed.call('delete_member', { memberId })).refusal).toContain('not_found');
});

test('a key that reads is offered only the reading tools, and they give no secret', async ({ connect, tenant }) => {
  const { call, tools, apiKey } = await connect({ scope: 'read' });
  const { id: memberId, secret, backupCodes, device } = await tenant.memberWithTotp();
  const metadata = { stripe: { apiKey: 'host-secret' }, note: `uses ${apiKey} and ${device.token}`, plan: 'pro' };

  await (
    await tenant.backEnd()
  )('PATCH', `/users/${memberId}`, { metadata });

  const all = JSON.stringify([
    ...(await Promise.all(
      ['find_member', 'get_member_devices', 'get_member_factors'].map((name) => call(name, { memberId })),
    )),
    ...(await Promise.all(['list_members', 'get_settings', 'get_audit_log'].map((name) => call(name)))),
  ]);

  expect(tools.map(({ name }) => name)).toEqual(expect.arrayContaining(['get_roles', 'get_resources']));
  expect(tools.filter(({ annotations }) => !annotations.readOnlyHint)).toEqual([]);
  expect(await call('delete_member', { memberId })).toHaveProperty('refusal');
  expect(all).toContain('"plan":"pro"');
  expect(
    [secret, backupCodes[0], apiKey, device.refreshToken, device.token, 'host-secret', '$argon2'].filter((text) =>
      all.includes(text),
    ),
  ).toEqual([]);
});

test('it stops at once on a key that is missing, unknown or too narrow', async ({ server, tenant }) => {
  const keys = {
    'is required': '',
    unauthenticated: 'ail_sk_x',
    'need read or admin': (await tenant.backEnd('verify')).apiKey,
  };

  for (const [cause, AILITA_API_KEY] of Object.entries(keys)) {
    expect(await runCli(['mcp'], { settings: { AILITA_URL: server.url, AILITA_API_KEY } })).toEqual({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining(cause),
    });
  }
});
