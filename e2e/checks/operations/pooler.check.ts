import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { runCli } from '../../../src/cli/testing/run-cli.js';
import { createPostgresDatabase } from '../../../src/server/testing/databases.js';
import { SECRET } from '../../../src/server/testing/test-server.js';
import { atOnce, COMPLETED, expect, test } from '../../testing/operations/fixtures.js';
import { startPgBouncer } from '../../testing/operations/pgbouncer.js';

const SUCCEEDED = { code: 0 };
const failure = (text) => ({ code: 1, stderr: expect.stringContaining(text) });

const LEFT_IN_SESSION = `
  select name from pg_settings where source = 'session' and name <> 'application_name'
  union all select 'advisory lock' from pg_locks where locktype = 'advisory' and pid = pg_backend_pid()
  union all select name from pg_cursors
  union all select name from pg_prepared_statements
  union all select pg_listening_channels()
  union all select relname from pg_class where relnamespace = pg_my_temp_schema()`;

/** Holds every session of the pool at once, and lists what earlier clients have left in them. */
async function leftInSessions(url) {
  const clients = Array.from({ length: 10 }, () => new pg.Client(url));

  try {
    await Promise.all(clients.map((client) => client.connect().then(() => client.query('begin'))));

    return (await Promise.all(clients.map((client) => client.query(LEFT_IN_SESSION)))).flatMap(({ rows }) => rows);
  } finally {
    await Promise.all(clients.map((client) => client.query('rollback').finally(() => client.end())));
  }
}

test('through PgBouncer, a server and the commands leave nothing in a session', async ({ deploy }) => {
  const server = await deploy('pgbouncer');
  const tenant = await server.createTenant();
  const { email } = await tenant.createMember();
  const run = (...args) => runCli(args, { settings: server.settings });

  await atOnce(6, () => tenant.signIn(email));

  expect(await run('backup', join(server.folder, 'copy.backup'))).toMatchObject(SUCCEEDED);
  expect(await run('export', '--tenant', tenant.slug)).toMatchObject({ stdout: expect.stringContaining(email) });

  await server.nodes[0].stop();

  expect(await leftInSessions(server.settings.AILITA_DATABASE_URL)).toEqual([]);
});

test("through PgBouncer, restoring and changing the secret tell a running server from the pool's idle sessions", async ({
  deploy,
}) => {
  const server = await deploy('pgbouncer');
  const [node] = server.nodes;
  const tenant = await server.createTenant();
  const { email } = await tenant.createMember();
  const file = join(server.folder, 'copy.backup');
  const secret = 'another secret, which is long enough too';
  const run = (...args) => runCli(args, { settings: { ...server.settings, AILITA_NEW_SECRET: secret } });

  expect(await run('backup', file)).toMatchObject(SUCCEEDED);
  expect(await run('secret', 'change')).toMatchObject(failure('in use. Stop every ailita server'));

  await node.stop();

  expect(await run('restore', file, '--force')).toMatchObject(SUCCEEDED);
  expect(await run('secret', 'change')).toMatchObject(SUCCEEDED);

  server.settings.AILITA_SECRET = secret;
  await node.start();

  expect(await tenant.signIn(email)).toMatchObject(COMPLETED);
});

test('where a database has its own CA, each error says what to set, and that works', async ({ postgres }, testInfo) => {
  const [key, certificate] = [testInfo.outputPath('key.pem'), testInfo.outputPath('ca.pem')];
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=db.example.com'.split(' ');

  execFileSync('openssl', [...request, '-keyout', key, '-out', certificate], { stdio: 'ignore' });

  const managed = await startPgBouncer(postgres.url, {
    settings: ['client_tls_sslmode = require', 'client_tls_key_file = key.pem', 'client_tls_cert_file = ca.pem'],
    files: { 'key.pem': readFileSync(key), 'ca.pem': readFileSync(certificate) },
  });

  const direct = await createPostgresDatabase(postgres.url, { migrated: false });
  const url = managed.before(direct);

  const outcomes = [
    [url, failure('Set sslmode=verify-full')],
    [`${url}?sslmode=require`, failure('set sslmode=verify-full&sslrootcert=/path/to/ca.pem')],
    [`${url}?sslmode=verify-full&sslrootcert=${certificate}`, failure('uselibpqcompat=true&sslmode=verify-ca')],
    [`${url}?uselibpqcompat=true&sslmode=verify-ca&sslrootcert=${certificate}`, SUCCEEDED],
    [`${url}?sslmode=no-verify`, SUCCEEDED],
    [`${direct}?sslmode=prefer`, failure('set sslmode=disable')],
    [direct.replace(':password@', ':pass%41word@'), failure('% as %25')],
  ];

  try {
    for (const [AILITA_DATABASE_URL, outcome] of outcomes) {
      const settings = { AILITA_URL: 'https://auth.example.com', AILITA_SECRET: SECRET, AILITA_DATABASE_URL };

      expect(await runCli(['migrate'], { settings }), AILITA_DATABASE_URL).toMatchObject(outcome);
    }
  } finally {
    await managed.stop();
  }
});
