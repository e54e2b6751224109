import { connect } from 'node:net';
import { sql } from 'kysely';
import { atOnce, COMPLETED, expect, SECOND, tally, test, timed } from '../../testing/operations/fixtures.js';

const FLOOD = 600;

/** Sends the start of a request and then a byte a second, and resolves with the answer once the server has hung up. */
function trickle({ port }, start) {
  return new Promise((resolve) => {
    const socket = connect(port, '127.0.0.1');
    const timer = setInterval(() => socket.write('x'), SECOND);
    let answer = '';

    socket.write(start);
    socket.on('data', (chunk) => (answer += chunk));
    socket.on('error', () => {});
    socket.on('close', () => {
      clearInterval(timer);
      resolve({ status: Number(answer.split(' ')[1]) });
    });
  });
}

test('a flood of sign-ins is bounded in memory and queue, and refreshes go on', async ({ deploy }) => {
  const server = await deploy('sqlite');
  const [node] = server.nodes;
  const tenant = await server.createTenant();
  const device = await tenant.signedInDevice();
  const memoryBefore = node.peakMemory;
  const during = [];
  let isOver = false;

  const flood = atOnce(FLOOD, (index) => timed(() => tenant.signIn(`nobody${index}@example.com`))).finally(
    () => (isOver = true),
  );

  while (!isOver) {
    during.push({ ...(await timed(() => device.refresh())), depth: await node.metric('ailita_hashing_queue_depth') });
  }

  const replies = await flood;
  const slowest = (list) => Math.round(Math.max(...list.map(({ took }) => took)));
  const [refused, hashed] = [503, 401].map((wanted) => replies.filter(({ status }) => status === wanted));

  expect(Object.keys(tally(replies)).sort()).toEqual(['invalid_credentials', 'unavailable']);
  expect(refused[0].headers.get('Retry-After')).toBe('2');
  expect(slowest(refused)).toBeLessThan(slowest(hashed));

  // Many refreshes went by while passwords were waiting, so none waited in line with them.
  expect(tally(during)).toEqual({ ok: during.length });
  expect(during.filter(({ depth }) => depth > 10).length).toBeGreaterThan(10);
  expect(Math.max(...during.map(({ depth }) => depth))).toBeLessThanOrEqual(
    await node.metric('ailita_hashing_queue_capacity'),
  );

  // A hash takes 19 MiB.
  expect(node.peakMemory - memoryBefore).toBeLessThan(200);
  expect(await tenant.signIn(device.member.email)).toMatchObject(COMPLETED);
});

test('slow and oversized requests are cut off at the listed limits, and hold up nobody', async ({ deploy }) => {
  const server = await deploy('sqlite');
  const [node] = server.nodes;
  const start = 'POST /api/v1/auth/token HTTP/1.1\r\nHost: localhost\r\n';
  const send = (text) => timed(() => trickle(node, start + text));

  const slowHeaders = atOnce(50, () => send('X-Slow: '));
  const slowBodies = atOnce(50, () => send('Content-Length: 1000\r\n\r\n'));

  expect(await send(`X-Large: ${'x'.repeat(17 * 1024)}\r\n\r\n`)).toMatchObject({ status: 431 });
  expect(await send('Connection: close\r\nContent-Length: 1000000000\r\n\r\n')).toMatchObject({ status: 413 });
  expect((await (await (await server.createTenant()).signedInDevice()).refresh()).status).toBe(200);

  for (const [replies, limit] of [
    [await slowHeaders, 10 * SECOND],
    [await slowBodies, 20 * SECOND],
  ]) {
    for (const { status, took } of replies) {
      expect(status).toBe(408);
      expect(took).toBeGreaterThan(limit - SECOND);
      expect(took).toBeLessThan(limit + 4 * SECOND);
    }
  }
});

test('serve refuses another secret, and a database from a newer version, and says why', async ({ deploy }) => {
  const server = await deploy('pgbouncer');
  const [node] = server.nodes;
  const { settings } = server;

  await node.stop();

  server.settings = { ...settings, AILITA_SECRET: 'x'.repeat(32) };
  await expect(node.start()).rejects.toThrow(/ended with 1:.*AILITA_SECRET is not the secret that this database/s);

  server.settings = settings;
  await sql`insert into kysely_migration values ('9999-future', '2099-01-01T00:00:00.000Z')`.execute(
    server.services.db,
  );
  await expect(node.start()).rejects.toThrow(/ended with 1:.*a newer version wrote\. Upgrade ailita/s);
});
