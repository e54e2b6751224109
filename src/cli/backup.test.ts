import { copyFileSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'kysely';
import { backUp } from '../server/features/backup/back-up.js';
import { FIRST_BACKUP, unpack } from '../server/features/backup/testing/backup-file.js';
import { plain } from '../server/platform/db/layout.js';
import { DAY, expect, inTurn, test } from '../server/testing/fixtures.js';
import { commandsOf, failure } from './testing/deployment.js';

test('a backup taken while members are being created has each of them whole, or not at all', async ({
  server,
  tenant,
  folder,
}) => {
  const file = join(folder, 'new folder', 'copy');
  const create = () => tenant.createMember({ password: undefined });
  let result;

  await inTurn(20, create);

  const backup = commandsOf(server).json(['backup', file]);

  void backup.then(
    (printed) => (result = printed),
    (error) => (result = error),
  );

  while (!result) {
    await create();
    await new Promise((resolve) => setTimeout(resolve, 2));
  }

  const { tables } = unpack(file);
  const created = tables.audit_entries.rows.filter((row) => row.includes('ailita:member-created'));

  expect(tables.members.rows.length).toBeGreaterThan(20);
  expect([tables.role_grants.rows.length, created.length]).toEqual(Array(2).fill(tables.members.rows.length));
  expect(result).toMatchObject({ file, rows: Object.values(tables).flatMap(({ rows }) => rows).length, pruned: [] });
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(readdirSync(join(folder, 'new folder'))).toEqual(['copy']);
});

test('a backup has every table and column that the database has, but for the search index', async ({
  server,
  folder,
}) => {
  const { tables } = unpack((await backUp(server.services, folder)).file);
  const all = await plain(server.services.db).introspection.getTables();
  const actual = all.filter(({ name }) => !/^member_search(_(config|content|data|idx))?$/.test(name));

  expect(Object.fromEntries(Object.entries(tables).map(([name, { columns }]) => [name, columns]))).toEqual(
    Object.fromEntries(actual.map(({ name, columns }) => [name, columns.map((column) => column.name)])),
  );
});

test("pruning deletes this database's oldest backups and abandoned parts, and nothing else", async ({
  server,
  folder,
}) => {
  const copies = join(folder, 'copies/');
  const [abandoned, underWay] = ['a.0123456789ab.part', 'b.0123456789ab.part'].map((name) => join(copies, name));

  server.clock.advance(-5 * DAY);

  const [first, second, third] = await inTurn(3, async () => {
    server.clock.advance(DAY);

    return (await backUp(server.services, copies)).file;
  });

  copyFileSync(FIRST_BACKUP, join(copies, 'ailita-20200101T000000000Z.backup'));
  writeFileSync(join(copies, 'notes.backup'), 'mine');
  copyFileSync(first, underWay);
  copyFileSync(first, abandoned);
  utimesSync(abandoned, 0, 0);

  const { file, pruned } = await commandsOf(server).json(['backup', copies, '--keep', '2']);
  const others = ['ailita-20200101T000000000Z.backup', 'notes.backup'].map((name) => join(copies, name));

  expect(pruned).toEqual([second, first, abandoned]);
  expect(
    readdirSync(copies)
      .map((name) => join(copies, name))
      .sort(),
  ).toEqual([...others, third, file, underWay].sort());
});

test('a backup replaces only a backup, and one that fails leaves the earlier one', async ({ server, folder }) => {
  const { run } = commandsOf(server);
  const [notes, file] = [join(folder, 'notes'), join(folder, 'copies', 'copy')];

  writeFileSync(notes, 'mine');

  expect(await run(['backup', notes])).toEqual(failure('exists and is not a backup'));
  expect(readFileSync(notes, 'utf8')).toBe('mine');
  expect((await run(['backup', file, '--keep', '0'])).stderr).toContain('1 or more');

  await inTurn(2, () => backUp(server.services, file));

  const earlier = readFileSync(file);

  await server.services.db.schema.dropTable('webhook_deliveries').execute();

  expect(await run(['backup', file])).toEqual(failure('could not be written: .*webhook_deliveries'));
  expect(readFileSync(file)).toEqual(earlier);
  expect(readdirSync(join(folder, 'copies'))).toEqual(['copy']);
});

test("a backup is in each tenant's audit log, and one that failed is not", async ({ server, tenant, folder }) => {
  const { run, json } = commandsOf(server);
  const keys = [await tenant.backEnd(), await (await server.createTenant()).backEnd()];
  const { file, createdAt } = await json(['backup', folder]);

  expect(await run(['backup', join(file, 'below a file')])).toEqual(failure('could not be written'));

  for (const key of keys) {
    const { items } = (await key('GET', '/audit-logs?tag=ailita:backup-taken')).body;

    expect(items.map(({ actor, metadata }) => [actor.type, metadata])).toEqual([['command', { createdAt }]]);
  }
});

test('a backup stands, with a warning, when the database refuses its audit entry', async ({
  server,
  tenant,
  folder,
}) => {
  const { db } = server.services;
  const { run } = commandsOf(server);
  const file = join(folder, 'copy');

  await tenant.createMember();
  await sql`create unique index one_backup on audit_entries (tag) where tag = 'ailita:backup-taken'`.execute(db);
  await backUp(server.services, join(folder, 'earlier'));

  expect(await run(['backup', file])).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('could not record it'),
  });
  expect(unpack(file).tables.members.rows).toHaveLength(1);
});
