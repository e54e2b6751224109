import { readdirSync } from 'node:fs';
import { FIRST_BACKUP } from '../server/features/backup/testing/backup-file.js';
import { expect, test } from '../server/testing/fixtures.js';
import { SECRET } from '../server/testing/test-server.js';
import { failure } from './testing/deployment.js';
import { runCli, runCliForJson } from './testing/run-cli.js';

const SETTINGS = { AILITA_URL: 'https://auth.example.com', AILITA_SECRET: SECRET };

test('only a command that sets a server up makes an ailita database of an empty one', async ({
  folder,
  databaseUrl,
}) => {
  const settings = { ...SETTINGS, AILITA_DATABASE_URL: databaseUrl, AILITA_NEW_SECRET: 'x'.repeat(32) };
  const name = databaseUrl.split('/').at(-1);

  const commands = [
    'backup copies/',
    'export --tenant acme --output members',
    'import members --tenant acme',
    'key create --tenant acme --label API',
    'member create --tenant acme --email pat@example.com',
    'member unlock --tenant acme --email pat@example.com',
    'secret change',
    'tenant setup-link acme',
  ];

  const results = await Promise.all(commands.map((command) => runCli(command.split(' '), { settings, cwd: folder })));

  // The pattern leaves no room for a user or a password.
  expect(results).toEqual(commands.map(() => failure(`no ailita database at (postgres:/)?/[^@]*/${name}\\. Check`)));
  expect(readdirSync(folder)).toEqual([]);
  expect(await runCliForJson(['restore', FIRST_BACKUP], { settings })).toMatchObject({
    database: expect.stringContaining(name),
    tenants: ['shop'],
    erasedTenants: [],
  });
});
