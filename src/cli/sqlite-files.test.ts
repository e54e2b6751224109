import { copyFileSync, mkdirSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { FIRST_BACKUP } from '../server/features/backup/testing/backup-file.js';
import { expect, test } from '../server/testing/fixtures.js';
import { SECRET } from '../server/testing/test-server.js';
import { commandsOf, failure } from './testing/deployment.js';
import { runCli, runCliForJson } from './testing/run-cli.js';

const SETTINGS = { AILITA_URL: 'https://auth.example.com', AILITA_SECRET: SECRET };

test('a backup from another folder, as under cron, creates nothing and leaves the good backup', async ({ folder }) => {
  const [home, elsewhere, file] = ['home', 'elsewhere', 'nightly.backup'].map((name) => join(folder, name));
  const backUpFrom = (cwd) => runCli(['backup', file], { settings: SETTINGS, cwd });

  mkdirSync(home);
  mkdirSync(elsewhere);

  await runCliForJson(['tenant', 'create', 'acme'], { settings: SETTINGS, cwd: home });

  expect(await backUpFrom(home)).toMatchObject({ code: 0, stderr: '' });

  const good = readFileSync(file);

  expect(await backUpFrom(elsewhere)).toEqual(failure(`database at ${realpathSync(elsewhere)}/.ailita/ailita.db`));
  expect(readdirSync(elsewhere)).toEqual([]);
  expect(readFileSync(file)).toEqual(good);
});

test("an empty file, a text file and another program's database are named, and left as they are", async ({
  folder,
}) => {
  const names = ['empty.db', 'notes.db', 'other.db'];
  const contents = () => readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]);
  const backUp = (name) =>
    runCli(['backup', 'copy'], { settings: { ...SETTINGS, AILITA_DATABASE_URL: `sqlite:${name}` }, cwd: folder });

  writeFileSync(join(folder, 'empty.db'), '');
  writeFileSync(join(folder, 'notes.db'), 'These are my notes.');
  new Sqlite(join(folder, 'other.db')).exec('create table kysely_migration (name text)').close();

  const before = contents();

  expect(await Promise.all(names.map(backUp))).toEqual([
    failure('no ailita database at /.*/empty.db'),
    failure('not a database \\(/.*/notes.db'),
    failure('no ailita database at /.*/other.db'),
  ]);
  expect(contents()).toEqual(before);
});

test("a restored or copied database leaves its original's backups alone, unless it takes its place", async ({
  folder,
}) => {
  const { run, json } = commandsOf({ settings: SETTINGS });
  const at = (name) => ({ AILITA_DATABASE_URL: `sqlite:${join(folder, name)}` });
  const [copies, nightly] = [join(folder, 'copies'), join(folder, 'copies', 'nightly.backup')];

  await json(['restore', FIRST_BACKUP], at('live.db'));
  await json(['backup', nightly], at('live.db'));

  // A copy of the file has the same id.
  copyFileSync(join(folder, 'live.db'), join(folder, 'copy.db'));

  expect(await run(['backup', nightly], at('copy.db'))).toEqual(failure(`another database .* from /.*/live.db`));
  expect((await json(['backup', copies, '--keep', '1'], at('copy.db'))).pruned).toEqual([]);

  // Another machine may have the same path. Its URL says whether it is for staging or takes over.
  for (const [changes, outcome] of [
    [{ AILITA_URL: 'https://staging.example.com' }, failure('another database')],
    [{}, { code: 0 }],
  ]) {
    rmSync(join(folder, 'live.db'));
    await json(['restore', nightly], { ...at('live.db'), ...changes });

    expect(await run(['backup', nightly], { ...at('live.db'), ...changes })).toMatchObject(outcome);
  }
});

test("neither an export nor a backup is written over the database's own files", async ({ folder }) => {
  const { run, json } = commandsOf({ settings: SETTINGS });
  const path = join(folder, 'live.db');
  const live = { AILITA_DATABASE_URL: `sqlite:${path}` };

  await json(['restore', FIRST_BACKUP], live);

  const commands = [
    ['export', '--tenant', 'shop', '--output', path],
    ['backup', `${path}-wal`],
  ];

  for (const command of commands) {
    expect(await run(command, live)).toEqual(failure('a file of the database itself'));
  }
});
