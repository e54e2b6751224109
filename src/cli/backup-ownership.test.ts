import { copyFileSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { backUp } from '../server/features/backup/back-up.js';
import { FIRST_BACKUP, pack, unpack } from '../server/features/backup/testing/backup-file.js';
import { expect, test } from '../server/testing/fixtures.js';
import { commandsOf, failure } from './testing/deployment.js';

const NOT_ITS_OWN = 'is a backup of another database';

/** Takes out the fields that the first release did not write. */
function asReleased(file) {
  const backup = unpack(file);

  delete backup.header.database;
  delete backup.header.url;

  return pack(file, backup);
}

test('a backup of a database made by mistake warns, replaces nothing, and is not restored over data', async ({
  server,
  tenant,
  folder,
}) => {
  const { run, json } = commandsOf(server);
  const stray = { AILITA_DATABASE_URL: `sqlite:${join(folder, 'stray.db')}` };
  const [nightly, empty] = [join(folder, 'nightly.backup'), join(folder, 'empty.backup')];
  const member = await tenant.createMember();

  await backUp(server.services, nightly);
  await server.stop();
  await json(['migrate'], stray);

  const good = readFileSync(nightly);

  expect(await run(['backup', nightly], stray)).toEqual(failure(`${NOT_ITS_OWN} .* now at /.*/stray.db`));
  expect(await run(['backup', empty, '--keep', '1'], stray)).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/stray.db.*has no tenant/),
  });
  expect(readFileSync(nightly)).toEqual(good);
  expect(await run(['restore', empty, '--force'])).toEqual(
    failure('holds no tenant, and would erase 1 member in the tenant "acme"'),
  );

  await server.restart();

  expect((await tenant.signIn(member.email)).body.status).toBe('COMPLETED');
});

test('a backup with no members is not restored over members, even if it is of their tenant', async ({
  server,
  tenant,
  folder,
}) => {
  const { run } = commandsOf(server);
  const { file } = await backUp(server.services, folder);
  const foreign = unpack(FIRST_BACKUP);

  foreign.tables.members.rows = [];

  await tenant.createMember();
  await tenant.createMember();
  await server.stop();

  expect(await run(['restore', pack(join(folder, 'foreign'), foreign), '--force'])).toEqual(
    failure('holds 0 members in the tenant "shop", and would erase 2 members'),
  );

  expect(await run(['restore', file, '--force'])).toEqual(
    failure('holds 0 members in the tenant "acme", and would erase 2 members'),
  );
});

test("a backup in the first release's form is replaced by its own database alone, also after a restore", async ({
  server,
  folder,
}) => {
  const { json } = commandsOf(server);
  const [nightly, foreign] = [join(folder, 'nightly.backup'), join(folder, 'foreign.backup')];

  copyFileSync(FIRST_BACKUP, foreign);
  asReleased((await backUp(server.services, nightly)).file);

  await expect(backUp(server.services, foreign)).rejects.toThrow(NOT_ITS_OWN);

  asReleased((await backUp(server.services, nightly)).file);
  copyFileSync(nightly, join(folder, 'before-the-restore'));

  await server.stop();
  await json(['restore', nightly]);

  expect(await json(['backup', nightly, '--keep', '1'])).toMatchObject({ file: nightly, pruned: [] });
});

test('of two databases that back up to one new name at once, the slower one does not replace the other', async ({
  server,
  folder,
}) => {
  const file = join(folder, 'copies', 'nightly.backup');

  const config = {
    ...server.services.config,

    // The header is made after the first look at the file, and before the new one gets its name.
    get url() {
      copyFileSync(FIRST_BACKUP, file);

      return server.url;
    },
  };

  mkdirSync(join(folder, 'copies'));

  await expect(backUp({ ...server.services, config }, file)).rejects.toThrow(NOT_ITS_OWN);
  expect(readFileSync(file)).toEqual(readFileSync(FIRST_BACKUP));
  expect(readdirSync(join(folder, 'copies'))).toEqual(['nightly.backup']);
});
