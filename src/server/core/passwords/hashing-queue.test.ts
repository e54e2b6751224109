import { hashSync } from '@node-rs/bcrypt';
import { importerFor } from '../../features/import-export/import/testing/importer.js';
import { atOnce, COMPLETED, expect, inTurn, refusal, test } from '../../testing/fixtures.js';

test('with the hashing queue full, a sign-in is refused at once and counts as no try, while refreshes go on', async ({
  tenant,
  server,
}) => {
  const { hashing } = server.services;
  const device = await tenant.signedInDevice();
  const busy = refusal(503, 'unavailable', { retryAfter: 2 });
  let running = 0;
  let finish;

  const finished = new Promise((resolve) => (finish = resolve));
  const held = atOnce(hashing.capacity, () => hashing.run(() => ((running += 1), finished)));

  for (const reply of await inTurn(6, () => tenant.signIn(device.member.email, 'a wrong password 1'))) {
    expect(reply).toMatchObject(busy);
  }

  expect(await tenant.signIn('nobody@example.com')).toMatchObject(busy);
  expect(await tenant.signUp('new@example.com')).toMatchObject(busy);
  expect((await device.refresh()).status).toBe(200);
  expect(running).toBeLessThanOrEqual(3);

  finish();
  await held;

  expect(await tenant.signIn(device.member.email)).toMatchObject(COMPLETED);
  expect(hashing.length).toBe(0);
});

test('a burst of guesses at an imported hash takes five places in the queue', async ({ tenant, server }) => {
  const { hashing } = server.services;
  const replies = [];
  let finish;

  await (
    await importerFor(tenant)
  ).run(JSON.stringify({ email: 'a@example.com', passwordHash: hashSync('x', 4), _id: { $oid: '1' } }));

  const finished = new Promise((resolve) => (finish = resolve));
  const held = atOnce(3, () => hashing.run(() => finished));
  const guesses = atOnce(12, async () => replies.push(await tenant.signIn('a@example.com')));

  await expect
    .poll(() => replies.length, { timeout: 20_000 })
    .toBe(7)
    .finally(finish);
  await Promise.all([held, guesses]);

  expect(replies.map(({ status }) => status)).toEqual([...Array(7).fill(429), ...Array(5).fill(401)]);
});
