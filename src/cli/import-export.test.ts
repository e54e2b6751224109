import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { samplePath } from '../server/import/testing/importer.js';
import { COMPLETED, expect, test } from '../server/testing/fixtures.js';
import { runCli, runCliForJson } from './testing/run-cli.js';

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

test('a missing file is named in one line', async ({ server, tenant }) => {
  expect(await runCli(['import', 'missing.csv', '--tenant', tenant.slug], { settings: server.settings })).toEqual({
    code: 1,
    stdout: '',
    stderr: 'ailita: Cannot read missing.csv: no such file or directory.\n',
  });
});
