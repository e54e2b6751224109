import { once } from 'node:events';
import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import { setTimeout as pause } from 'node:timers/promises';
import { vi } from 'vitest';
import { atOnce, expect, refusal, SECOND, test } from '../../../testing/fixtures.js';
import { withBilling } from '../../../testing/test-access.js';
import { importerFor, linesOf, sample } from './testing/importer.js';

const manyRows = (count) =>
  ['email,name', ...Array.from({ length: count }, (_, index) => `m${index}@example.com,"${'n'.repeat(40)}\nDoe"`)].join(
    '\n',
  );

test('a dry run reports what the import then does, and changes nothing', async ({ tenant }) => {
  const importer = await importerFor(tenant);
  const file = `${sample('clerk.csv')}user_03,,,,CLERK-ONE@example.com\nuser_04`;
  const log = async () => (await importer.key('GET', '/audit-logs')).body.items;
  const before = await log();
  const dry = await importer.run(file, { dryRun: true });

  expect(dry).toMatchObject({ imported: 2, skipped: 1, errorCount: 1 });
  expect(dry.preview).toEqual([
    { email: 'clerk-one@example.com', firstName: 'Zoë', lastName: 'Sample', hasPassword: true, hasTotp: false },
    { email: 'clerk-two@example.com', firstName: 'Second', lastName: 'Sample', hasPassword: true, hasTotp: true },
  ]);
  expect(await importer.key('POST', '/users/import?dryrun=true', file)).toMatchObject(refusal(400, 'invalid_argument'));
  expect([await importer.members(), await log()]).toEqual([[], before]);
  expect(await importer.run(file)).toEqual(dry);
  expect((await log())[0]).toMatchObject({ tag: 'ailita:members-imported', metadata: { format: 'clerk', count: 2 } });
});

test('a second run overwrites nobody, and knows a member who has changed their email address', async ({ tenant }) => {
  const importer = await importerFor(tenant);

  await tenant.createMember({ email: 'clerk-two@example.com' });
  await importer.run(sample('clerk.csv'));

  const device = await tenant.signedInDevice({ email: 'clerk-one@example.com' });
  const newEmail = 'moved@example.com';

  await tenant.enterCode(await device.request('POST', '/users/me/email-change', { newEmail }), newEmail);

  expect(await importer.run(sample('clerk.csv'))).toMatchObject({ imported: 0, skipped: 2 });
  expect(await importer.members()).toMatchObject([{ firstName: 'Pat', totpEnabled: false }, { email: newEmail }]);
});

test('a large file shows progress, and two imports of it at once duplicate nobody', async ({ tenant }) => {
  const importer = await importerFor(tenant);
  const answers = (await atOnce(2, () => importer.upload(manyRows(2000)))).map(({ body }) => linesOf(body));
  const [first, second] = answers.map((lines) => lines.pop().report);
  const progress = answers[0].map((line) => line.progress);

  expect([first.imported + second.imported, first.skipped + second.skipped]).toEqual([2000, 2000]);
  expect(progress).toEqual(progress.toSorted());
  expect([progress[0], progress.at(-1), new Set(progress).size > 2]).toEqual([0, 1, true]);
});

test('errors beyond the limit are only counted, and a failure midway is the last line', async ({ tenant }) => {
  const importer = await importerFor(tenant);
  const report = await importer.run(`email\n${'nonsense\n'.repeat(1200)}`);
  const users = Array.from({ length: 2000 }, (_, index) => ({
    localId: `${index}`,
    email: `m${index}@example.com`,
    photoUrl: 'p'.repeat(200),
  }));
  const reply = await importer.upload(JSON.stringify({ users }).slice(0, -20), { dryRun: true });

  expect([report.errors.length, report.errorCount]).toEqual([1000, 1200]);
  expect(linesOf(reply.body).at(-1)).toEqual({
    error: 'invalid_argument',
    message: expect.stringContaining('cut short'),
  });
});

test('the guard and the limit on size answer before the file is sent', async ({ tenant, server }) => {
  async function announce(apiKey) {
    const headers = { 'X-Api-Key': apiKey, 'Content-Length': 300 * 2 ** 20 };
    const pending = request(`${server.url}/api/v1/users/import`, { method: 'POST', headers });

    pending.flushHeaders();

    const [response] = await once(pending, 'response');

    return (await json(response).finally(() => pending.destroy())).error;
  }

  expect(await announce((await tenant.backEnd('read')).apiKey)).toBe('forbidden');
  expect(await announce((await tenant.backEnd()).apiKey)).toBe('payload_too_large');
});

test('an upload may outlast the time that any other body gets', async ({ tenant, server, onTestFinished }) => {
  const headers = { 'X-Api-Key': (await tenant.backEnd()).apiKey };

  function begin(path) {
    const pending = request(`${server.url}/api/v1${path}`, { method: 'POST', headers, agent: false });

    pending.write('email\n');

    return { pending, status: once(pending, 'response').then(([response]) => response.resume().statusCode) };
  }

  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => vi.useRealTimers());

  const [upload, other] = [begin('/users/import'), begin('/roles')];

  await pause(SECOND);
  vi.advanceTimersByTime(21 * SECOND);
  vi.useRealTimers();
  upload.pending.end('a@example.com');

  expect([await upload.status, await other.status]).toEqual([200, 408]);
});

test('nobody imports more authority than they hold, and only an admin exports credentials', async ({ tenant }) => {
  const { createRole, grant } = await withBilling(tenant);
  const member = await tenant.createMember();

  await grant(member, await createRole('Support', 50, { 'ailita.members': { create: 1, update: 1 } }));
  await createRole('Finance', 60, { billing: { update: 1 } });
  await createRole('Guest', 70);

  const device = await tenant.signedInDevice(member);
  const file = 'email,role\na@example.com,admin\nb@example.com,Finance\nc@example.com,Guest';

  expect(linesOf((await device.request('POST', '/users/import', file)).body).at(-1).report).toMatchObject({
    imported: 1,
    errors: [
      { row: 2, message: 'The role ADMIN has more authority than you.' },
      { row: 3, message: expect.stringContaining('more than you may do yourself') },
    ],
  });
  expect(await device.request('POST', '/users/export')).toMatchObject(refusal(403, 'forbidden'));
});
