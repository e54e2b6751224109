import { atOnce, COMPLETED, expect, inTurn, refusal, test } from '../testing/fixtures.js';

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
