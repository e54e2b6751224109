import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeJwt } from 'jose';
import { COMPLETED, expect, inTurn, refusal, test } from '../server/testing/fixtures.js';
import { startStandIn } from '../server/testing/stand-in.js';
import { documentedFactor, pushService } from './testing/documented-factor.js';
import { runCli, runCliForJson, startCli } from './testing/run-cli.js';

test("the manual's custom factor works through ailita serve --config", async ({
  server,
  tenant,
  folder,
  onTestFinished,
}) => {
  const phone = pushService();
  const push = await startStandIn(onTestFinished, phone.answer);
  const device = await tenant.provenDevice();
  const call = (action, body) => device.request('POST', `/users/me/factors/push/${action}`, body);

  await server.stop();

  const settings = { ...server.settings, PUSH_SERVICE_URL: push.url };
  const serve = startCli(['serve', '--config', documentedFactor(folder).configFile], { settings });

  onTestFinished(serve.stop);
  await serve.printed(/listening/);

  expect(await call('init', { deviceId: 'unknown' })).toMatchObject(
    refusal(400, 'invalid_argument', { fields: { deviceId: expect.any(String) } }),
  );
  expect((await call('init', { deviceId: 'phone-1' })).body.backupCodes).toHaveLength(10);
  expect((await call('verify')).body.status).toBe('PENDING');

  phone.decision = 'approved';

  expect(await call('verify')).toMatchObject(COMPLETED);

  const challenge = await tenant.signIn(device.member.email);
  const poll = () => tenant.verify(challenge, { method: 'push' });

  // Nothing has been asked for this sign-in yet, so the earlier approval is no answer to it.
  expect(await poll()).toMatchObject(refusal(400, 'invalid_code'));

  phone.decision = 'pending';
  await tenant.send(challenge, 'push');

  expect((await inTurn(8, poll)).at(-1).body).toEqual({
    status: 'PENDING',
    challengeId: challenge.body.challengeId,
    retryAfter: 2,
  });

  phone.decision = 'approved';

  expect(decodeJwt((await poll()).body.accessToken)).toMatchObject({ amr: ['pwd', 'push'], acr: '2fa' });

  await runCliForJson(['member', 'reset-factors', '--tenant', 'acme', '--email', device.member.email], { settings });

  await expect
    .poll(() => push.requests.at(-1), { timeout: 10_000 })
    .toMatchObject({ method: 'DELETE', url: '/devices/phone-1' });
  expect(await tenant.signIn(device.member.email)).toMatchObject(COMPLETED);
});

test('a wrong config module stops serve, and says what is wrong with it', async ({ server, folder }) => {
  const config = join(folder, 'wrong.mjs');

  writeFileSync(config, 'export default { factors: [{ id: "Push", label: "Push" }], hook: {} };');

  const { code, stderr } = await runCli(['serve', '--config', config], { settings: server.settings });

  expect(code).toBe(1);
  expect(stderr).toMatch(/--config[^]*"hook"[^]*factors\[0\]\.id[^]*factors\[0\]\.verify/);
});
