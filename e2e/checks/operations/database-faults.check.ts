import pg from 'pg';
import {
  accessToken,
  currentMember,
  eventsOf,
  expectStatus,
  reload,
  statusesOf,
  visitSignedIn,
} from '../../testing/fixtures.js';
import { HostSite } from '../../testing/host-site.js';
import {
  asAdministrator,
  atOnce,
  COMPLETED,
  expect,
  refusal,
  SECOND,
  test,
  timed,
} from '../../testing/operations/fixtures.js';

const UNAVAILABLE = refusal(503, 'unavailable', { retryAfter: 2 });

const healthOf = async (node) => [await node.statusOf('/healthz'), await node.statusOf('/readyz')];

// A pooler changes how each of these faults shows, so they are tried with one and without.
for (const kind of ['postgres', 'pgbouncer']) {
  test(`on ${kind}, while PostgreSQL restarts both nodes answer 503, then recover, and no browser is signed out`, async ({
    deploy,
    postgres,
    page,
  }) => {
    const cluster = await deploy(kind, { nodes: 2 });
    const site = await HostSite.start(cluster);
    const member = await site.tenant.createMember();
    const device = await site.tenant.signedInDevice(member);

    await visitSignedIn(page, site, member);
    await postgres.pause();

    try {
      for (const node of cluster.nodes) {
        expect(await healthOf(node)).toEqual([200, 503]);
        expect(await node.metric('ailita_database_up')).toBe(0);
      }

      expect(await device.refresh()).toMatchObject(UNAVAILABLE);
      expect(await device.request('GET', '/users/me')).toMatchObject(UNAVAILABLE);
      expect(await site.tenant.signIn(member.email)).toMatchObject(UNAVAILABLE);

      await reload(page);
      await expectStatus(page, 'unreachable');
    } finally {
      await postgres.resume();
    }

    await expectStatus(page, 'authenticated');

    expect(await statusesOf(page)).toEqual(['unreachable', 'authenticated']);
    expect(await eventsOf(page, 'TOKEN_EXPIRED')).toEqual([]);
    expect(await currentMember(page)).toMatchObject({ member: { id: member.id } });
    expect((await cluster.request('GET', '/users/me', { token: await accessToken(page) })).status).toBe(200);
    expect((await device.refresh()).status).toBe(200);
    expect(await site.tenant.enterCode(await site.tenant.signUp('new@example.com'), 'new@example.com')).toMatchObject(
      COMPLETED,
    );

    for (const node of cluster.nodes) {
      expect(await healthOf(node)).toEqual([200, 200]);
    }

    site.close();
  });

  test(`on ${kind}, a PostgreSQL that hangs gives 503 in bounded time, and all works when it wakes`, async ({
    deploy,
    postgres,
  }) => {
    const server = await deploy(kind, { settings: { AILITA_DATABASE_TIMEOUT: '4' } });
    const [node] = server.nodes;
    const tenant = await server.createTenant();
    const device = await tenant.signedInDevice();
    const admin = await tenant.backEnd();
    const frozen = [postgres.pid()];

    try {
      await asAdministrator(postgres, async (client) => {
        process.kill(postgres.pid(), 'SIGSTOP');

        const { rows } = await client.query(`select pid from pg_stat_activity where application_name = 'ailita'`);

        for (const { pid } of rows) {
          process.kill(pid, 'SIGSTOP');
          frozen.push(pid);
        }
      });

      // More than the pool has connections: some wait on a query, some on a new connection, some for their turn.
      const [probe, ...replies] = await atOnce(25, (index) =>
        timed(async () => {
          if (index === 0) {
            return { status: await node.statusOf('/readyz') };
          }

          return index % 2 ? device.refresh() : admin('POST', '/audit-logs', { tag: 'invoice:paid' });
        }),
      );

      expect(probe.status).toBe(503);
      expect(probe.took).toBeLessThan(4 * SECOND);

      for (const reply of replies) {
        expect(reply).toMatchObject(UNAVAILABLE);
        expect(reply.took).toBeLessThan(10 * SECOND);
      }

      expect(node.log).toContain('AILITA_DATABASE_TIMEOUT');
    } finally {
      frozen.forEach((pid) => process.kill(pid, 'SIGCONT'));
    }

    await expect.poll(() => healthOf(node)).toEqual([200, 200]);
    expect((await device.refresh()).status).toBe(200);
  });

  test(`on ${kind}, a node that freezes in a transaction loses its locks, and the other's changes go on`, async ({
    deploy,
  }) => {
    const cluster = await deploy(kind, { nodes: 2, settings: { AILITA_DATABASE_TIMEOUT: '3' } });
    const [frozen, other] = cluster.nodes;
    const { apiKey } = await (await cluster.createTenant()).backEnd();
    const client = new pg.Client(cluster.settings.AILITA_DATABASE_URL);
    const count = async (where) => (await client.query(`select from pg_locks where ${where}`)).rowCount;

    const createRole = (node, name) =>
      fetch(`http://127.0.0.1:${node.port}/api/v1/roles`, {
        method: 'POST',
        headers: { 'X-Api-Key': apiKey, 'Content-Type': 'application/json' },
        body: JSON.stringify({ name, priority: 50 }),
      });

    // The first node takes the tenant's lock, and is stopped while it waits for this table.
    await client.connect();
    await client.query('begin; lock table audit_entries in share mode');

    const interrupted = createRole(frozen, 'First');

    await expect.poll(() => count('not granted')).toBe(1);
    process.kill(frozen.child.pid, 'SIGSTOP');

    try {
      await client.query('commit');

      expect(await count("locktype = 'advisory'")).toBe(1);

      await expect.poll(() => count("locktype = 'advisory'")).toBe(0);

      expect((await createRole(other, 'Second')).status).toBe(200);
    } finally {
      process.kill(frozen.child.pid, 'SIGCONT');
      await client.end();
    }

    expect((await interrupted).status).toBe(503);
  });
}

/** Each makes the database refuse writes, or take them again. */
const REFUSALS = {
  sqlite: ({ node }, isRefusing) => node.limitFileSize(isRefusing ? 0 : 'unlimited'),

  pgbouncer: ({ postgres }, isRefusing) =>
    asAdministrator(postgres, async (client) => {
      await client.query(`alter system set default_transaction_read_only = ${isRefusing}`);
      await client.query('select pg_reload_conf()');
    }),
};

for (const [kind, setRefusing] of Object.entries(REFUSALS)) {
  test(`while ${kind} takes no writes, they get 503 and reads go on, until it does again`, async ({
    deploy,
    postgres,
  }) => {
    const server = await deploy(kind);
    const [node] = server.nodes;
    const tenant = await server.createTenant();
    const device = await tenant.signedInDevice();
    const admin = await tenant.backEnd();

    await setRefusing({ node, postgres }, true);

    try {
      await expect.poll(() => healthOf(node)).toEqual([200, 503]);

      expect(await device.refresh()).toMatchObject(UNAVAILABLE);
      expect(await tenant.signIn(device.member.email)).toMatchObject(UNAVAILABLE);
      expect(await tenant.signUp('new@example.com')).toMatchObject(UNAVAILABLE);

      // Each of these would write in passing: the member's new language, and the key's last use.
      expect((await device.request('GET', '/users/me', undefined, { 'Accept-Language': 'de' })).status).toBe(200);
      expect((await admin('GET', '/users')).status).toBe(200);
    } finally {
      await setRefusing({ node, postgres }, false);
    }

    await expect.poll(() => healthOf(node)).toEqual([200, 200]);

    expect((await device.refresh()).status).toBe(200);
    expect(await tenant.enterCode(await tenant.signUp('new@example.com'), 'new@example.com')).toMatchObject(COMPLETED);
    expect(await server.emailsTo('new@example.com')).toHaveLength(1);

    // On SQLite the log was refused too, and has caught up.
    expect(node.log).toContain('not ready');
  });
}

test('on a disk that takes nothing, an upload gets 503 and the server can still be stopped', async ({ deploy }) => {
  const server = await deploy('sqlite');
  const [node] = server.nodes;
  const { apiKey } = await (await server.createTenant()).backEnd();

  node.limitFileSize(0);

  expect(
    await server.request('POST', '/users/import', {
      body: 'email\npat@example.com\n',
      headers: { 'X-Api-Key': apiKey },
    }),
  ).toMatchObject(refusal(503, 'unavailable', { message: expect.stringContaining('disk') }));

  expect(await node.stop()).toBe(0);
});
