import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'kysely';
import { backUp } from '../server/features/backup/back-up.js';
import { FIRST_BACKUP, pack, unpack } from '../server/features/backup/testing/backup-file.js';
import { layoutAfter } from '../server/platform/db/layout.js';
import { MIGRATIONS } from '../server/platform/db/migrate.js';
import { COMPLETED, expect, PASSWORD, test } from '../server/testing/fixtures.js';
import { commandsOf, contentsOf, failure, populate } from './testing/deployment.js';

/** Matches a restore that said what it would erase, and then failed with one line. */
function failureMidway(text) {
  return { code: 1, stdout: '', stderr: expect.stringMatching(new RegExp(`^Erasing .*\\nailita: .*${text}.*\\n$`)) };
}

test('all that members and back ends hold works after a move to a new SQLite file, and after the move back', async ({
  server,
  tenant,
  folder,
  databaseUrl,
  onTestFinished,
}) => {
  const { json } = commandsOf(server);
  const expectAllToWork = await populate(tenant, onTestFinished);

  // Enough for several batches, in reading and in loading.
  await server.services.db
    .insertInto('counters')
    .values(
      Array.from({ length: 2500 }, (_, count) => ({ id: `${count}`, count, blockedUntil: 0, expiresAt: 2 ** 52 })),
    )
    .execute();

  for (const [url, ...flags] of [[`sqlite:${join(folder, 'other.db')}`], [databaseUrl, '--force']]) {
    await server.running.runBackgroundWork();

    const before = await contentsOf(server);
    const { file, rows } = await json(['backup', folder]);

    await server.stop();

    expect(await json(['restore', file, ...flags], { AILITA_DATABASE_URL: url })).toMatchObject({ rows, applied: [] });

    await server.restart({ AILITA_DATABASE_URL: url });

    const after = await contentsOf(server);
    const added = after.audit_entries.filter((row) => !before.audit_entries.includes(row));

    expect(added).toEqual([expect.stringContaining('ailita:backup-restored')]);
    expect(after).toEqual({ ...before, audit_entries: [...before.audit_entries, ...added].sort() });

    await expectAllToWork();
  }

  // References hold as before: deleting the tenant takes its members along.
  await server.services.db.deleteFrom('tenants').execute();

  expect((await contentsOf(server)).members).toEqual([]);
});

test('a restore that is refused, or fails midway, loses nothing', async ({ server, tenant, folder }) => {
  const { run } = commandsOf(server);
  const member = await tenant.createMember();
  const before = await contentsOf(server);
  const [repeated, orphaned] = [unpack(FIRST_BACKUP), unpack(FIRST_BACKUP)];
  const force = (backup) => run(['restore', pack(join(folder, 'copy'), backup), '--force']);

  repeated.tables.signing_keys.rows.push(...repeated.tables.signing_keys.rows);
  orphaned.tables.roles.rows = [];

  expect(await run(['restore', FIRST_BACKUP, '--force'])).toEqual(failure('in use. Stop every ailita server'));

  await server.stop();

  expect(await run(['restore', FIRST_BACKUP])).toEqual(
    failure('would erase 1 member in the tenant "acme". Add --force .* 1 member in the tenant "shop"'),
  );
  expect(await force(repeated)).toEqual(failureMidway('a row of signing_keys was refused'));
  expect(await force(orphaned)).toEqual(failureMidway('could not be restored: .*(foreign key|FOREIGN KEY)'));

  await server.restart();

  expect(await contentsOf(server)).toEqual(before);
  expect(await tenant.signIn(member.email)).toMatchObject(COMPLETED);
});

test('a wrong secret is named, and neither that nor a check opens the database', async ({ server, folder }) => {
  const { run, json } = commandsOf(server);
  const elsewhere = { AILITA_DATABASE_URL: `sqlite:${join(folder, 'other.db')}` };

  expect(await run(['restore', FIRST_BACKUP], { ...elsewhere, AILITA_SECRET: 'x'.repeat(32) })).toEqual(
    failure('AILITA_SECRET is not the secret that this backup was taken with'),
  );
  expect(await json(['restore', FIRST_BACKUP, '--check'], elsewhere)).toMatchObject({
    level: '0003-permissions',
    tenants: ['shop'],
    members: 1,
  });
  expect(existsSync(join(folder, 'other.db'))).toBe(false);
});

test("the first release's backup opens, beside another program's table, and is not pruned as the copy's own", async ({
  server,
  folder,
}) => {
  const original = pack(join(folder, 'original'), unpack(FIRST_BACKUP));

  await sql`create table guests as select 'kept' as name`.execute(server.services.db);
  await server.stop();
  await commandsOf(server).json(['restore', original]);
  await server.restart();

  const { publicApiKey } = (await server.request('GET', '/auth/discovery?slug=shop')).body;
  const headers = { 'X-App-ID': 'shop', 'X-Mid-Key': publicApiKey };
  const body = { email: 'pat@example.com', password: PASSWORD };

  expect(await server.request('POST', '/auth/login', { headers, body })).toMatchObject(COMPLETED);
  expect((await sql`select name from guests`.execute(server.services.db)).rows).toEqual([{ name: 'kept' }]);
  expect((await backUp(server.services, folder, 1)).pruned).toEqual([]);
});

test('an older backup is loaded at its own level, and later migrations then work on its rows', async ({
  server,
  folder,
}) => {
  const { header, tables } = unpack(FIRST_BACKUP);
  const older = { header: { ...header, migrations: ['0001-foundation'] }, tables: {} };

  for (const { name, columns } of await layoutAfter(older.header.migrations)) {
    older.tables[name] = { columns, rows: tables[name].rows.map((row) => row.slice(0, columns.length)) };
  }

  await server.stop();

  const { applied } = await commandsOf(server).json(['restore', pack(join(folder, 'older'), older)]);

  await server.restart();

  expect(applied).toEqual(Object.keys(MIGRATIONS).slice(1));
  expect((await contentsOf(server)).resources).toContainEqual(expect.stringContaining('ailita.members'));
});

test("a restore is in each tenant's audit log, with the time that it went back to", async ({
  server,
  tenant,
  folder,
}) => {
  const keys = [await tenant.backEnd(), await (await server.createTenant()).backEnd()];
  const { file, createdAt } = await backUp(server.services, folder);

  await server.stop();
  await commandsOf(server).json(['restore', file, '--force']);
  await server.restart();

  for (const key of keys) {
    expect((await key('GET', '/audit-logs?tag=ailita:backup-restored')).body.items).toMatchObject([
      { actor: { type: 'command' }, metadata: { createdAt } },
    ]);
  }
});
