import { COMPLETED, expect, inTurn, refusal, SECOND, test } from '../server/testing/fixtures.js';
import { changeEmail } from '../server/testing/test-email-change.js';
import { SECRET } from '../server/testing/test-server.js';
import { commandsOf, contentsOf, failure, populate } from './testing/deployment.js';

const NEXT = 'the second secret, which is long enough';
const THIRD = 'the third secret, which is long enough too';
const CHANGE = ['secret', 'change'];

test('after two changes and a restore, credentials, queued email, pending codes and delays all hold', async ({
  server,
  tenant,
  folder,
  onTestFinished,
}) => {
  const { json } = commandsOf(server);
  const expectAllToWork = await populate(tenant, onTestFinished);
  const moved = await tenant.memberWithTotp();
  const token = await changeEmail(moved.device, 'moved@example.net');

  await (
    await tenant.backEnd()
  )('DELETE', `/users/${moved.id}/factors`);
  await server.running.runBackgroundWork();

  server.smtp.refusal = 451;

  const pending = await tenant.signUp('new@example.com');

  await inTurn(5, () => tenant.signIn('guessed@example.com'));
  await server.stop();
  await json(CHANGE, { AILITA_NEW_SECRET: NEXT });
  await json([...CHANGE, '--secret-stdin'], { AILITA_SECRET: NEXT, input: `${THIRD}\r\n` });

  const { file } = await json(['backup', folder], { AILITA_SECRET: THIRD });

  await json(['restore', file, '--force'], { AILITA_SECRET: THIRD });
  await expect(server.restart()).rejects.toThrow('AILITA_SECRET is not the secret');

  server.smtp.refusal = undefined;
  await server.restart({ AILITA_SECRET: THIRD });

  expect(await tenant.signIn('guessed@example.com')).toMatchObject(refusal(429, 'too_many_attempts'));

  server.clock.advance(30 * SECOND);

  expect(await tenant.enterCode(pending, 'new@example.com')).toMatchObject(COMPLETED);

  await expectAllToWork();
  await tenant.post('/auth/restore-email', { token });

  const reset = await tenant.enterCode(await tenant.post('/auth/forgot-password', { email: moved.email }), moved.email);

  expect((await tenant.verify(reset, { method: 'totp', code: moved.nextCode() })).body.type).toBe('PASSWORD');

  const log = await (await tenant.backEnd())('GET', '/audit-logs?tag=ailita:secret-changed');

  expect(log.body.items.map(({ actor }) => actor.type)).toEqual(['command', 'command']);
});

test('with a new key for hashes, credentials hold and pending codes end', async ({
  server,
  tenant,
  onTestFinished,
}) => {
  const expectAllToWork = await populate(tenant, onTestFinished);
  const pending = await tenant.signUp('new@example.com');
  const oldHash = server.services.vault.hash('123456');

  await server.stop();
  await commandsOf(server).json([...CHANGE, '--new-hash-key'], { AILITA_NEW_SECRET: NEXT });
  await server.restart({ AILITA_SECRET: NEXT });

  expect(server.services.vault.hash('123456')).not.toBe(oldHash);
  expect((await tenant.enterCode(pending, 'new@example.com')).body.error).toBe('challenge_expired');

  await expectAllToWork();
});

test('a change beside a running server, or one that meets a damaged value, changes nothing', async ({
  server,
  tenant,
}) => {
  const change = () => commandsOf(server).run(CHANGE, { AILITA_NEW_SECRET: NEXT });

  await tenant.memberWithTotp();
  await server.running.runBackgroundWork();
  await server.services.db.updateTable('signingKeys').set({ sealedPrivateJwk: 'v1.damaged' }).execute();

  const before = await contentsOf(server);

  expect(await change()).toEqual(failure('in use. Stop every ailita server'));

  await server.stop();

  expect(await change()).toEqual(failure('does not open signing key .* Nothing was changed'));

  await server.restart();

  expect(await contentsOf(server)).toEqual(before);
});

test('a new secret that is missing, short, the same or not one line is refused', async ({ server }) => {
  const { run } = commandsOf(server);
  const typed = (input) => run([...CHANGE, '--secret-stdin'], { input });

  expect(await Promise.all([run(CHANGE), typed('short'), typed(SECRET), typed(`${NEXT}\n${THIRD}`)])).toEqual([
    failure('AILITA_NEW_SECRET and --secret-stdin'),
    failure('at least 32 characters'),
    failure('the same as AILITA_SECRET'),
    failure('one line'),
  ]);
});
