import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { runCli } from '../../../../src/cli/testing/run-cli.js';
import { atOnce, expect, MINUTE, test } from '../../../testing/operations/fixtures.js';
import { dryRunner, entry, joined, MEBI, times } from '../../../testing/operations/large-files.js';

test.describe.configure({ timeout: 2 * MINUTE });

test('a dry run of 600 rows, each with 200 kB in a column that is not read', async ({ memoryLimited: server }) => {
  const run = await dryRunner(server);
  const rows = times(600, (index) => `m${index}@example.com,${'x'.repeat(200_000)}\n`);

  expect(await run('email,notes\n', rows)).toMatchObject({ report: { imported: 600, errors: [] } });
});

test('an error keeps nothing of the long value that it quotes, nor a row of its keys', async ({
  memoryLimited: server,
}) => {
  const run = await dryRunner(server);

  // One letter beyond Latin-1 doubles the memory of the whole text.
  const long = `${'x'.repeat(150_000)}ł`;

  expect(await run(times(1000, (index) => `${entry(index, `,"blocked":"${long}"`)}\n`))).toMatchObject({
    report: { errorCount: 1000 },
  });

  const supabaseRow = (index) => `{"email":"m${index}@example.com","email_confirmed_at":null,"${index}${long}":1}\n`;

  expect(await run(times(1000, supabaseRow))).toMatchObject({ report: { imported: 1000 } });
});

test('twelve imports at once, with the rows that take the most memory', async ({ memoryLimited: server }) => {
  const run = await dryRunner(server);
  const objects = (count) => `[${Array(count).fill('{}')}]`;
  const exported = (count) => `{"defaultMethod":null,"factors":${objects(count)}}`;
  const wide = `"${'x'.repeat(MEBI - 100)}ł"`;

  const files = [
    [`${exported(340_000)}\n`.repeat(3)],
    [`[${Array(3).fill(exported(49_000))}]`],
    [`[${[1, 2, 3].map((name) => entry(name, `,"bio":[${Array(4).fill(wide)}]`))}]`],
    ['email,notes\n', ...[1, 2, 3].flatMap((name) => [`${name}@example.com,"`, '\n'.repeat(1_000_000), '"\n'])],
  ];
  const answers = await atOnce(12, (index) => run(...files[index % files.length]));

  expect(answers.map(({ report }) => report.imported + report.errorCount)).toEqual(Array(12).fill(3));
});

test('the command finds repeats and lists every error of a long file, in a small heap', async ({
  memoryLimited: server,
}) => {
  const { slug } = await server.createTenant();
  const file = join(server.folder, 'members.csv');
  const badRow = () => 'x\n';
  const member = (index) => `m${index}@example.com\n`;

  // A smaller heap stands in for the twenty million rows that fit in a file, which would take too long.
  const settings = { ...server.settings, NODE_OPTIONS: '--max-old-space-size=64' };

  await writeFile(file, joined(['email\n', times(100_000, member), times(30_000, member), times(150_000, badRow)]));

  const { code, stdout } = await runCli(['import', file, '--tenant', slug, '--dry-run', '--json'], { settings });
  const { imported, skipped, errors } = JSON.parse(stdout);

  expect([code, imported, skipped, errors.length]).toEqual([0, 100_000, 30_000, 150_000]);
});
