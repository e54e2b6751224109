import { sql } from 'kysely';
import { atOnce, COMPLETED, expect, test } from '../server/testing/fixtures.js';
import { SECRET } from '../server/testing/test-server.js';
import { runCli, runCliForJson } from './testing/run-cli.js';

const failure = (text) => ({
  code: 1,
  stdout: '',
  stderr: expect.stringMatching(new RegExp(`^ailita: .*${text}.*\\n$`)),
});

test('a tenant, a key and an admin made by command work on the running server', async ({ server }) => {
  const options = { settings: server.settings };
  const origins = ['--origin', 'https://a.example.com/', '--origin', 'https://b.example.com'];
  const tenant = await runCliForJson(['tenant', 'create', 'shop', '--name', 'Shop', ...origins], options);

  expect(tenant).toEqual({
    id: expect.any(String),
    slug: 'shop',
    publicApiKey: expect.any(String),
    scriptTag: `<script defer src="${server.url}/t/shop/ailita.js"></script>`,
    setupUrl: expect.stringContaining(`${server.url}/t/shop/#`),
  });

  const key = await runCliForJson(
    ['key', 'create', '--tenant', 'shop', '--label', 'Reports', '--scope', 'read'],
    options,
  );
  const admin = await runCliForJson(
    ['member', 'create', '--tenant', 'shop', '--email', ' Pat@Example.COM ', '--role', 'ADMIN', '--password-stdin'],
    { ...options, input: ' two words 42\n' },
  );

  expect(key).toMatchObject({ keyId: expect.any(String), label: 'Reports', keyPrefix: key.apiKey.slice(0, 13) });
  expect(admin).toMatchObject({ email: 'pat@example.com', role: 'ADMIN', emailStatus: 'VERIFIED' });
  expect((await server.request('GET', '/merchants/me', { headers: { 'X-Api-Key': key.apiKey } })).body).toMatchObject({
    name: 'Shop',
    allowedOrigins: ['https://a.example.com', 'https://b.example.com'],
    adminUserId: admin.id,
  });

  const headers = { 'X-App-ID': 'shop', 'X-Mid-Key': tenant.publicApiKey };
  const body = { email: admin.email, password: ' two words 42' };

  expect(await server.request('POST', '/auth/login', { headers, body })).toMatchObject(COMPLETED);
});

test('a key has the narrowest scope unless told otherwise, and a set-up link can be made again', async ({
  server,
  tenant,
}) => {
  const options = { settings: server.settings };

  expect((await runCli(['key', 'create', '--tenant', tenant.slug, '--label', 'API'], options)).stdout).toMatch(
    /^scope +verify$/m,
  );
  expect((await runCliForJson(['tenant', 'setup-link', tenant.slug], options)).setupUrl).toContain('#ailita-setup=');
});

test('bad input stops a command with one line that names the cause, and leaves nothing behind', async ({
  server,
  tenant,
}) => {
  const member = ['member', 'create', '--tenant', 'acme', '--email', 'pat@example.com'];

  const cases = [
    [['tenant', 'create', 'acme'], 'already exists'],
    [['tenant', 'create', 'Not A Slug'], 'slug must be'],
    [['tenant', 'create', 'shop', '--origin', 'shop.example.com'], 'origins'],
    [['key', 'create', '--tenant', 'nope', '--label', 'API'], 'no tenant "nope"'],
    [[...member, '--role', 'BOSS'], 'role must be one of'],
    [[...member, '--password-stdin'], 'at least 8 characters'],
  ];

  for (const [args, cause] of cases) {
    expect(await runCli(args, { settings: server.settings })).toEqual(failure(cause));
  }

  expect((await (await tenant.backEnd())('GET', '/users')).body.items).toEqual([]);
});

test('migrations run once, also when several processes start on an empty database', async ({ databaseUrl }) => {
  const settings = { AILITA_URL: 'https://auth.example.com', AILITA_SECRET: SECRET, AILITA_DATABASE_URL: databaseUrl };
  const applied = (await atOnce(3, () => runCliForJson(['migrate'], { settings }))).flatMap((result) => result.applied);

  expect(applied[0]).toBe('0001-foundation');
  expect(applied).toEqual([...new Set(applied)]);
  expect(await runCliForJson(['migrate'], { settings })).toEqual({ applied: [] });
});

test('another secret, or a database from a newer version, is refused with the reason', async ({ server }) => {
  const { settings } = server;

  expect(await runCli(['migrate'], { settings: { ...settings, AILITA_SECRET: 'x'.repeat(32) } })).toEqual(
    failure('AILITA_SECRET is not'),
  );

  await sql`insert into kysely_migration values ('9999-future', '2099-01-01T00:00:00.000Z')`.execute(
    server.services.db,
  );

  expect(await runCli(['migrate'], { settings })).toEqual(failure('newer version'));
});
