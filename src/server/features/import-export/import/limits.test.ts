import { expect, refusal, test } from '../../../testing/fixtures.js';
import { importerFor, linesOf } from './testing/importer.js';

const MEBI = 1024 * 1024;
const HUGE = 'x'.repeat(MEBI + 1);

const entry = (name, more = '') => `{"user_id":"${name}","email":"${name}@example.com"${more}}`;
const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);
const problemAt = (row, cause) => ({ row, message: expect.stringContaining(cause) });

test('a cell of 2 MiB is one bad row, and the rows after it are read', async ({ tenant }) => {
  const importer = await importerFor(tenant);
  const rows = Array.from({ length: 1000 }, (_, index) => `m${index}@example.com,${index === 900 ? HUGE + HUGE : ''}`);

  expect(await importer.run(['email,notes', ...rows].join('\n'))).toMatchObject({
    imported: 999,
    errors: [problemAt(902, 'limit of 1 MiB')],
  });
});

test('a line of JSON over a limit is one bad row, even if it is the first', async ({ tenant }) => {
  const importer = await importerFor(tenant);
  const huge = entry('huge', `,"bio":"${HUGE}"`);
  const file = [huge, huge, entry('a'), entry('deep', `,"bio":${nested(100)}`), entry('b', `,"bio":${nested(99)}`)];

  expect(await importer.run(file.join('\n'))).toMatchObject({
    imported: 2,
    errors: [problemAt(1, 'limit of 1 MiB'), problemAt(2, 'limit of 1 MiB'), problemAt(4, '100 levels')],
  });
});

test('an entry of a JSON list over a limit is one bad row, and what is around the list is skipped', async ({
  tenant,
}) => {
  const importer = await importerFor(tenant);
  const entries = [
    entry('string', `,"bio":"${HUGE}"`),
    entry('key', `,"${HUGE}":1`),
    entry('number', `,"bio":${'7'.repeat(MEBI + 1)}`),
    entry('deep', `,"bio":${nested(5000)}`),
    '"text"',
    entry('a', ',"given_name":"Zo\\u00eb","created_at":1741046400'),
  ];
  const file = `{"${HUGE}":"${HUGE}","deep":${nested(5000)},"users":[${entries}],"users2":[${entry('other')}]}`;

  expect(await importer.run(file)).toMatchObject({
    imported: 1,
    errors: [
      ...[1, 2, 3].map((row) => problemAt(row, 'limit of 1 MiB')),
      problemAt(4, '100 levels'),
      problemAt(5, 'not a JSON object'),
    ],
  });
  expect(await importer.members()).toMatchObject([{ firstName: 'Zoë', createdAt: '2025-03-04T00:00:00.000Z' }]);
});

test('a file with nothing but what is over a limit is refused with that limit', async ({ tenant }) => {
  const importer = await importerFor(tenant);

  for (const [file, cause] of [
    [`[${entry('a', `,"bio":"${HUGE}"`)}]`, 'limit of 1 MiB'],
    [`email,${HUGE}\na@example.com`, 'limit of 1 MiB'],
    [`email${','.repeat(16_384)}\na@example.com`, '16385 columns'],
  ]) {
    expect(await importer.upload(file)).toMatchObject(
      refusal(400, 'invalid_argument', { message: expect.stringContaining(cause) }),
    );
  }
});

test('a report quotes only the start of a long value', async ({ tenant }) => {
  const importer = await importerFor(tenant);
  const long = 'x'.repeat(50_000);
  const file = [
    `email,verified,created,role,${long}`,
    `a@example.com,${long}`,
    `b@example.com,,${long}`,
    `c@example.com,,,${long}`,
    `d@example.com,,,${'user|'.repeat(10_000)}user`,
  ];
  const report = await importer.run(file.join('\n'));

  expect(report.errors).toMatchObject([{ row: 2 }, { row: 3 }, { row: 4 }, problemAt(5, 'at most 10000 items')]);
  expect(JSON.stringify(report).length).toBeLessThan(1000);
});

test('large rows make short batches', async ({ tenant }) => {
  const importer = await importerFor(tenant);
  const rows = Array.from({ length: 12 }, (_, index) => `m${index}@example.com,${'x'.repeat(200_000)}`);
  const lines = linesOf((await importer.upload(['email,notes', ...rows].join('\n'))).body);

  expect(lines.slice(1, -1).map(({ imported }) => imported)).toEqual([5, 11, 12]);
});
