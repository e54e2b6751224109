import { sql } from 'kysely';
import { atOnce, COMPLETED, expect, MINUTE, test } from '../../testing/operations/fixtures.js';

const CLIENTS = 3;
const MOST_IN_A_ROUND = 200;

/** Signs people up and writes audit entries until the server is gone, and notes what it acknowledged. */
async function loadUntilKilled(tenant, admin, acknowledged, onAcknowledged) {
  const { server } = tenant;
  const [node] = server.nodes;

  async function signUp() {
    const email = `${crypto.randomUUID()}@example.com`;
    const signUp = { email, challenge: await tenant.signUp(email) };
    const sentEmail = () => server.smtp.messages.find(({ recipients }) => recipients.includes(email));

    expect(signUp.challenge.status).toBe(200);
    acknowledged.signUps.push(signUp);

    await expect.poll(() => Boolean(sentEmail()) || !node.isRunning, { intervals: [10] }).toBe(true);

    signUp.completion = await tenant.verify(signUp.challenge, {
      method: 'email',
      code: /\d{6}/.exec(sentEmail()?.text)?.[0],
    });
    expect(signUp.completion).toMatchObject(COMPLETED);
    onAcknowledged('sign-up');
  }

  async function writeEntry() {
    const { status, body } = await admin('POST', '/audit-logs', { tag: 'invoice:paid' });

    expect(status).toBe(200);
    acknowledged.entries.push(body.id);
    onAcknowledged('entry');

    // Or the entries would leave the sign-ups no time.
    await new Promise((resolve) => setTimeout(resolve, 50));
  }

  await atOnce(2 * CLIENTS, async (index) => {
    try {
      for (let count = 0; count < MOST_IN_A_ROUND; count += 1) {
        await (index < CLIENTS ? signUp() : writeEntry());
      }
    } catch (error) {
      // What fetch throws when the connection is lost.
      if (!(error instanceof TypeError && node.child.killed)) {
        throw error;
      }
    }
  });

  expect(node.child.killed).toBe(true);
  await node.exited;
}

for (const kind of ['sqlite', 'postgres', 'pgbouncer']) {
  test(`after kill -9 on ${kind}, all that was acknowledged is there and nothing is half done`, async ({
    deploy,
    receiver,
  }) => {
    const server = await deploy(kind);
    const [node] = server.nodes;
    const tenant = await server.createTenant();
    const admin = await tenant.backEnd();
    const acknowledged = { signUps: [], entries: [] };

    await admin('POST', '/webhooks', { url: receiver.url, events: ['invoice:paid', 'ailita:member-created'] });

    // So that SQLite has to recover its log by itself each time.
    await server.closeDatabase();

    for (const [moment, count] of Object.entries({ 'sign-up': 4, entry: 25, email: 5, webhook: 15 })) {
      let seen = 0;
      const isKilledAt = (event) => event === moment && (seen += 1) === count && node.child.kill('SIGKILL');
      const never = new Promise(() => {});

      // The email is then lost on its way, while the webhook has arrived without the node hearing of it.
      server.smtp.stall = () => isKilledAt('email') && never;
      receiver.answer = () => (isKilledAt('webhook') ? never : {});

      await loadUntilKilled(tenant, admin, acknowledged, isKilledAt);
      await node.start();
    }

    await server.openDatabase();

    const { db } = server.services;
    const rows = (table) => db.selectFrom(table).selectAll().execute();
    const isLeased = ['runAt', '>', Date.now() + MINUTE / 2];

    // Lets the two minutes pass for which the killed processes held their jobs.
    const { numUpdatedRows } = await db
      .updateTable('jobs')
      .set({ runAt: sql`run_at - ${2 * MINUTE}` })
      .where(...isLeased)
      .executeTakeFirst();

    expect(Number(numUpdatedRows)).toBeGreaterThanOrEqual(2);
    await server.running.runBackgroundWork();

    // A sign-up either went through before the kill, or can be finished now.
    const registered = (await rows('members')).map(({ email }) => email);

    for (const { email, challenge, completion } of acknowledged.signUps) {
      if (completion) {
        expect((await server.request('GET', '/users/me', { token: completion.body.accessToken })).body.email).toBe(
          email,
        );
      } else if (!registered.includes(email)) {
        expect(await tenant.enterCode(challenge, email)).toMatchObject(COMPLETED);
      }
    }

    await server.running.runBackgroundWork();

    const sorted = (list, field) => list.map((item) => item[field]).sort();
    const entries = await rows('auditEntries');
    const tagged = (...tags) => entries.filter(({ tag }) => tags.includes(tag));
    const members = await rows('members');

    expect(sorted(members, 'email')).toEqual(sorted(acknowledged.signUps, 'email'));
    expect(sorted(entries, 'id')).toEqual(expect.arrayContaining(acknowledged.entries));

    for (const parts of [await rows('sessions'), tagged('ailita:member-created'), tagged('ailita:sign-in')]) {
      expect(sorted(parts, 'memberId')).toEqual(sorted(members, 'id'));
    }

    // A challenge whose reply was lost has had its email too.
    expect(server.smtp.messages.flatMap(({ recipients }) => recipients)).toEqual(
      expect.arrayContaining(sorted(await rows('challenges'), 'email')),
    );

    // A delivery that came twice had the same id both times, by which the receiver knows it.
    const received = new Map(
      receiver.requests.map(({ headers, body }) => [headers['webhook-id'], JSON.parse(body).data]),
    );

    expect(receiver.requests.length).toBeGreaterThan(received.size);
    expect(sorted([...received.values()], 'id')).toEqual(sorted(tagged('invoice:paid', 'ailita:member-created'), 'id'));
    expect(new Set(sorted(await rows('webhookDeliveries'), 'status'))).toEqual(new Set(['delivered']));

    if (kind === 'sqlite') {
      expect((await sql`pragma integrity_check`.execute(db)).rows).toEqual([{ integrityCheck: 'ok' }]);
    }
  });
}
