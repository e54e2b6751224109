import { expect, MINUTE, test } from '../../testing/fixtures.js';

const TOKEN = 'a-token-for-prometheus';

test('metrics need the token, and show requests by pattern, the queues and the process', async ({ tenant, server }) => {
  const scrape = (token) =>
    fetch(`${server.url}/metrics`, { headers: { Authorization: `Bearer ${token}`, Connection: 'close' } });
  const read = async () => (await scrape(TOKEN)).text();

  expect((await scrape(TOKEN)).status).toBe(404);

  await expect(server.restart({ AILITA_METRICS_TOKEN: 'short' })).rejects.toThrow(/^AILITA_METRICS_TOKEN must be/);
  await server.restart({ AILITA_METRICS_TOKEN: TOKEN });

  for (const wrong of ['', `${TOKEN}x`, (await tenant.backEnd()).apiKey]) {
    expect((await scrape(wrong)).status).toBe(401);
  }

  server.smtp.refusal = 451;

  const challenge = await tenant.signUp('pat@example.com', { password: undefined });

  await tenant.enterWrongCode(challenge);
  await server.request('GET', '/made-up');
  server.clock.advance(5 * MINUTE);

  const text = await read();

  for (const line of [
    'ailita_requests_total{method="POST",route="/api/v1/challenges/:id/verify",status="400"} 1',
    'ailita_request_duration_seconds_count{method="POST",route="/api/v1/auth/signup"} 1',
    'ailita_queue_depth{kind="mail"} 1',
    'ailita_queue_depth{kind="webhook"} 0',
    'ailita_hashing_queue_depth 0',
    'ailita_database_up 1',
  ]) {
    expect(text).toContain(`\n${line}\n`);
  }

  expect(text).toMatch(/^ailita_queue_age_seconds\{kind="mail"\} 3\d\d\b/m);
  expect(text).toMatch(/^process_resident_memory_bytes \d+$/m);
  expect(text).not.toMatch(new RegExp(`made-up|${challenge.body.challengeId}`));

  await server.services.db.schema.dropTable('jobs').execute();

  expect(await read()).toContain('\nailita_database_up 0\n');
  expect(await read()).not.toContain('ailita_queue_depth{');
});
