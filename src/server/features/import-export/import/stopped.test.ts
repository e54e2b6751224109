import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { atOnce, expect, test } from '../../../testing/fixtures.js';
import { importerFor, linesOf, listCutShort } from './testing/importer.js';

test('a file that is damaged midway is imported up to there, and the report says where', async ({ tenant }) => {
  const importer = await importerFor(tenant);

  for (const [ending, dryRun] of [
    ['', true],
    [`${'['.repeat(1_000_001)}`, true],
    ['{"user_id": oops}, {"user_id":"late","email":"late@example.com"}]', false],
  ]) {
    expect(linesOf((await importer.upload(listCutShort(260) + ending, { dryRun })).body).slice(-2)).toMatchObject([
      { report: { imported: 260, stoppedAtRow: 261 } },
      { error: 'invalid_argument', message: expect.stringContaining('stopped at row 261 (imported: 260)') },
    ]);
  }

  expect(await importer.member('m259@example.com')).toBeDefined();
});

test('after a database error the report counts only what was stored', async ({ tenant, server }) => {
  const importer = await importerFor(tenant);
  const rows = Array.from({ length: 300 }, (_, index) => `m${index}@example.com,Name ${index % 280}`);

  await server.services.db.schema.createIndex('fails_midway').unique().on('members').column('lastName').execute();

  expect(linesOf((await importer.upload(['email,last name', ...rows].join('\n'))).body).slice(-2)).toMatchObject([
    { report: { imported: 250, stoppedAtRow: 252 } },
    { error: 'internal_error' },
  ]);
  expect(await importer.member('m249@example.com')).toBeDefined();
  expect(await importer.member('m250@example.com')).toBeUndefined();
});

test('when access ends midway, the report says how many are in', async ({ tenant, server }) => {
  const { key } = await importerFor(tenant);
  const keys = `/merchants/${tenant.id}/api-keys`;
  const { keyId, apiKey } = (await key('POST', keys, { label: 'Doomed', scope: 'admin' })).body;
  const body = ['email', ...Array.from({ length: 50_000 }, (_, index) => `m${index}@example.com`)].join('\n');
  const response = await fetch(`${server.url}/api/v1/users/import`, {
    method: 'POST',
    headers: { 'X-Api-Key': apiKey },
    body,
  });
  const lines = [];

  for await (const line of createInterface(Readable.fromWeb(response.body))) {
    if (lines.push(JSON.parse(line)) === 2) {
      await key('DELETE', `${keys}/${keyId}`);
    }
  }

  const stored = (await server.services.db.selectFrom('members').select('id').execute()).length;

  expect(stored).toBeGreaterThan(0);
  expect(lines.slice(-3)).toMatchObject([
    { imported: stored, nextRow: stored + 2 },
    { report: { imported: stored, stoppedAtRow: stored + 2 } },
    { error: 'forbidden' },
  ]);
});

test('imports that are refused or stop give their turn to the next', async ({ tenant }) => {
  const importer = await importerFor(tenant);
  const files = ['', listCutShort(210), 'email\npat@example.com'];
  const replies = await atOnce(9, (index) => importer.upload(files[index % 3], { dryRun: true }));

  expect(replies.map(({ status }) => status)).toEqual([400, 200, 200, 400, 200, 200, 400, 200, 200]);
});
