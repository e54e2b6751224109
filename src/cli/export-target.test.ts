import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { FIRST_BACKUP } from '../server/features/backup/testing/backup-file.js';
import { expect, test } from '../server/testing/fixtures.js';
import { commandsOf, failure } from './testing/deployment.js';

function exporter(server) {
  return ({ slug }, file, ...flags) => commandsOf(server).run(['export', '--tenant', slug, '--output', file, ...flags]);
}

test('an export that is empty or fails leaves a good one, and an empty one can be repeated', async ({
  server,
  tenant,
  folder,
}) => {
  const exportTo = exporter(server);
  const file = join(folder, 'members');
  const unused = await server.createTenant();

  await tenant.memberWithTotp();

  expect((await exportTo(unused, file, '--format', 'csv')).code).toBe(0);
  expect((await exportTo(unused, file)).code).toBe(0);
  expect((await exportTo(tenant, file)).code).toBe(0);

  const good = readFileSync(file);

  await server.services.db.updateTable('enrolments').set({ sealedData: 'v1.damaged' }).execute();

  expect(await exportTo(unused, file)).toEqual(failure('it holds data, and the tenant .* has no members'));
  expect((await exportTo(tenant, file)).code).toBe(1);
  expect(readFileSync(file)).toEqual(good);
  expect(readdirSync(folder).filter((name) => name.startsWith('members'))).toEqual(['members']);
});

test('an export replaces neither a backup nor a database', async ({ server, tenant, folder }) => {
  const files = [join(folder, 'nightly.backup'), join(folder, 'other.db')];

  await tenant.createMember();
  copyFileSync(FIRST_BACKUP, files[0]);
  new Sqlite(files[1]).exec('create table guests (name text)').close();

  const before = files.map((file) => readFileSync(file));

  expect(await Promise.all(files.map((file) => exporter(server)(tenant, file)))).toEqual([
    failure('it is a backup'),
    failure('it is a database'),
  ]);
  expect(files.map((file) => readFileSync(file))).toEqual(before);
});
