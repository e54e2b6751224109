import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { listCutShort, samplePath } from '../server/features/import-export/import/testing/importer.js';
import { COMPLETED, expect, test } from '../server/testing/fixtures.js';
import { runCli, runCliForJson, startCli } from './testing/run-cli.js';

test('members move in, out and in again by command', { timeout: 60_000 }, async ({ server, tenant, folder }) => {
  const options = { settings: server.settings };
  const other = await server.createTenant();
  const file = join(folder, 'members.ndjson');
  const firebase = ['import', samplePath('firebase.json'), '--tenant', tenant.slug];
  const hashConfig = ['--hash-config', samplePath('firebase-hash-config.txt')];

  expect((await runCli([...firebase, ...hashConfig, '--dry-run'], options)).stdout).toContain('imported  2 (dry run');
  expect(await runCliForJson([...firebase, ...hashConfig], options)).toEqual({ imported: 2, skipped: 0, errors: [] });

  writeFileSync(file, 'an older file', { mode: 0o644 });
  await runCli(['export', '--tenant', tenant.slug, '--output', file], options);

  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(readFileSync(file, 'utf8')).toMatch(/^\{"format":"ailita"/);
  expect(await runCliForJson(['import', file, '--tenant', other.slug], options)).toMatchObject({ imported: 2 });
  expect(await other.signIn('firebase-one@example.com')).toMatchObject(COMPLETED);
  expect((await runCli(['export', '--tenant', other.slug, '--format', 'csv'], options)).stdout).toContain(
    '"firebase-one@example.com","First","Sample"',
  );
});

test('an import that stops midway prints its report, and exits with 1', async ({ server, tenant, folder }) => {
  const file = join(folder, 'members.json');
  const run = (...flags) => runCli(['import', file, '--tenant', tenant.slug, ...flags], { settings: server.settings });

  writeFileSync(file, `${listCutShort(260)}${'7,'.repeat(1200)}`);

  const [asText, asJson] = [await run('--dry-run'), await run('--json')];
  const { errors, ...report } = JSON.parse(asJson.stdout);

  expect([asText.code, asJson.code]).toEqual([1, 1]);
  expect(asText.stdout).toMatch(/imported {2}260.*errors {4}1200.*stopped {3}at row 1461: .*cut short/s);
  expect(report).toEqual({
    imported: 260,
    skipped: 0,
    stopped: { row: 1461, message: expect.stringContaining('cut short') },
  });
  expect([errors.length, errors.at(-1).row]).toEqual([1200, 1460]);
});

test('an import that is interrupted says how many are in', async ({ server, tenant, folder }) => {
  const file = join(folder, 'members.json');
  const stored = async () => (await server.services.db.selectFrom('members').select('id').execute()).length;

  writeFileSync(file, listCutShort(100_000));

  const command = startCli(['import', file, '--tenant', tenant.slug, '--json'], { settings: server.settings });

  await expect.poll(stored, { timeout: 30_000 }).toBeGreaterThan(0);

  const { code, stdout } = await command.stop();
  const imported = await stored();

  expect([code, JSON.parse(stdout)]).toMatchObject([
    1,
    { imported, stopped: { row: imported + 1, message: 'The import was interrupted (SIGTERM).' } },
  ]);
});

test('the command joins several files, takes an encoding, and prints its warnings', async ({
  server,
  tenant,
  folder,
}) => {
  const file = join(folder, 'members.csv');
  const [hashes, profiles] = [samplePath('auth0.ndjson'), samplePath('auth0-profiles.ndjson')];
  const run = (...more) => runCli(['import', '--tenant', tenant.slug, ...more], { settings: server.settings });

  writeFileSync(file, Buffer.from('email,name,mfa\nz@example.com,\xdf\xed\xe0,on', 'latin1'));

  expect((await run(hashes, '--dry-run')).stdout).toMatch(/warnings {2}1\n.*who is blocked/);
  expect(JSON.parse((await run(profiles, file, hashes, '--encoding', 'cp1251', '--json')).stdout)).toEqual({
    imported: 3,
    skipped: 0,
    errors: [],
    warnings: [{ file, row: 2, message: expect.stringContaining('"mfa" is set') }],
  });
  expect((await (await tenant.backEnd())('GET', '/users')).body.items).toMatchObject([
    { status: 'SUSPENDED', hasPassword: true },
    { totpEnabled: true, hasPassword: true },
    { name: 'Яна' },
  ]);
});

test('a missing file is named in one line', async ({ server, tenant }) => {
  expect(await runCli(['import', 'missing.csv', '--tenant', tenant.slug], { settings: server.settings })).toEqual({
    code: 1,
    stdout: '',
    stderr: 'ailita: Cannot read missing.csv: no such file or directory.\n',
  });
});
