import { expect, MINUTE, test } from '../../../testing/operations/fixtures.js';
import { dryRunner, entry, filler, MEBI, times } from '../../../testing/operations/large-files.js';

const MAX_FILE = 256 * MEBI;

const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);
const naming = (text) => ({ message: expect.stringContaining(text) });

/** The report of a file with so many members, and with bad rows of these causes. */
const reported = (imported, ...causes) => ({ report: { imported, errors: causes.map(naming) } });

/** A file of this size, nearly all of it one value. */
const sized = (size, start, end, pattern) => [start, filler(size - start.length - end.length, pattern), end];

test.describe.configure({ timeout: 2 * MINUTE });

test('CSV: the largest file, row, cell and header, and one past each', async ({ memoryLimited: server }) => {
  const run = await dryRunner(server);
  const note = ['email,notes\na@example.com,"', '"\nb@example.com,', `inside@example.com,${'x'.repeat(200)}\n`];

  expect(await run(...sized(MAX_FILE, ...note))).toMatchObject(reported(1, 'limit of 1 MiB'));
  expect(await run(...sized(MAX_FILE + 1, ...note))).toMatchObject({ status: 413, ...naming('256 MiB') });

  for (const [start, end, pattern] of [
    ['a@example.com,', '', 'x'],
    ['a@example.com,"', '"', '\n'],
    ['a@example.com', '', ','],
  ]) {
    const withRow = (length) => run('email,notes\n', ...sized(length, start, end, pattern), '\nb@example.com');

    expect(await withRow(MEBI)).toMatchObject(reported(2));
    expect(await withRow(MEBI + 1)).toMatchObject(reported(1, 'limit of 1 MiB'));
  }

  const withHeader = (...parts) => run(...parts, '\na@example.com');
  const columns = (count) => ['email', times(count - 1, (index) => `,column ${index}`)];

  expect(await withHeader(...sized(MEBI, 'email,', ''))).toMatchObject(reported(1));
  expect(await withHeader(...sized(MEBI + 1, 'email,', ''))).toMatchObject({ status: 400, ...naming('1 MiB') });
  expect(await withHeader(...columns(16_384))).toMatchObject(reported(1));
  expect(await withHeader(...columns(16_385))).toMatchObject({ status: 400, ...naming('16384') });
});

test('one object a line: the largest file, line and nesting, and one past each', async ({ memoryLimited: server }) => {
  const run = await dryRunner(server);
  const [start, end] = ['{"user_id":"a","email":"a@example.com","bio":"', '"}'];
  const withLine = (...parts) => run(...parts, `\n${entry('b')}`);
  const withFile = (size) => run(...sized(size, start, `${end}\n${entry('b')}`));

  expect(await withFile(MAX_FILE)).toMatchObject(reported(1, 'limit of 1 MiB'));
  expect(await withFile(MAX_FILE + 1)).toMatchObject({ status: 413 });
  expect(await withLine(...sized(MEBI, start, end))).toMatchObject(reported(2));
  expect(await withLine(...sized(MEBI + 1, start, end))).toMatchObject(reported(1, 'limit of 1 MiB'));
  expect(await withLine(entry('a', `,"bio":${nested(99)}`))).toMatchObject(reported(2));
  expect(await withLine(entry('a', `,"bio":${nested(100)}`))).toMatchObject(reported(1, '100 levels'));
  expect(await withLine(entry('a', `,"bio":${nested(500_000)}`))).toMatchObject(reported(1, '100 levels'));
});

test('a JSON list: the largest file, entry, value and nesting, and one past each', async ({
  memoryLimited: server,
}) => {
  const run = await dryRunner(server);
  const withEntry = (more) => run(`[${entry('a', more)},${entry('b')}]`);
  const text = (length) => `"${'x'.repeat(length)}"`;

  // Each of its values is within the limit for one.
  const hugeEntry = ['[{"user_id":"a","bio":["', `"]},${entry('b')}]`, `${'x'.repeat(999_997)}","`];

  expect(await run(...sized(MAX_FILE, ...hugeEntry))).toMatchObject(reported(1, 'limit of 4 MiB'));
  expect(await run(...sized(MAX_FILE + 1, ...hugeEntry))).toMatchObject({ status: 413 });

  const ownText = 'user_idaemaila@example.combio'.length;
  const ownTokens = 9;

  for (const [cause, more] of [
    ['1 MiB', (past) => `,"bio":${text(MEBI + past)}`],
    ['1 MiB', (past) => `,"bio":"${'\\n'.repeat(MEBI + past)}"`],
    ['1 MiB', (past) => `,${text(MEBI + past)}:1`],
    ['1 MiB', (past) => `,"bio":${'7'.repeat(MEBI + past)}`],
    ['4 MiB', (past) => `,"bio":[${`${text(MEBI)},`.repeat(3)}${text(MEBI - ownText + past)}]`],
    ['100000 keys', (past) => `,"bio":[${Array(100_000 - ownTokens + past).fill(0)}]`],
    ['100 levels', (past) => `,"bio":${nested(99 + past)}`],
  ]) {
    expect(await withEntry(more(0))).toMatchObject(reported(2));
    expect(await withEntry(more(1))).toMatchObject(reported(1, cause));
  }

  const around = (...parts) => run('{', ...parts, `,"users":[${entry('a')}]}`);

  expect(await around('"', filler(20 * MEBI), '":', filler(20 * MEBI, '7'))).toMatchObject(reported(1));
  expect(await around(`"deep":${nested(999_999)}`)).toMatchObject(reported(1));
  expect(await around(`"deep":${nested(1_000_000)}`)).toMatchObject({ status: 400, ...naming('nesting') });
});
