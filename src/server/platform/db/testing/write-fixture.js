// Writes the databases of one commit's schema to schemas/, with that commit's own server:
//
//   npm run schema-fixture -- [COMMIT]

import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { startPostgres } from '../../../testing/postgres-server.js';
import { dumpPostgres, recordDefinitions } from './dump-postgres.js';
import { fillDatabase } from './fill-database.js';

const git = (...parts) => execFileSync('git', parts, { maxBuffer: 2 ** 28 });
const commit = git('rev-parse', '--short', '--verify', `${process.argv[2] ?? 'HEAD'}^{commit}`)
  .toString()
  .trim();
const folder = mkdtempSync(join(tmpdir(), 'ailita-fixture-'));
const load = (path) => import(pathToFileURL(join(folder, 'src/server', path)).href);

async function checkOut() {
  execFileSync('tar', ['-x', '-C', folder], { input: git('archive', commit, 'src', 'package.json') });
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'));
  // The server will not start without a built widget. Today's will do, since no page is asked for.
  symlinkSync(resolve('dist'), join(folder, 'dist'));

  const sources = join(folder, 'src');
  const entryPoints = readdirSync(sources, { recursive: true })
    .filter((path) => /^(server|contract|verify)\b.*(?<!\.test|\.d)\.ts$/.test(path))
    .map((path) => join(sources, path));

  await build({ entryPoints, outdir: sources, outbase: sources, format: 'esm', target: 'node20' });
}

try {
  await checkOut();

  const migrations = readdirSync(join(folder, 'src/server/platform/db/migrations')).filter((name) =>
    /^\d{4}.*\.js$/.test(name),
  );
  const schema = migrations.sort().at(-1).replace('.js', '');
  const save = (suffix, content) => writeFileSync(join(import.meta.dirname, 'schemas', schema + suffix), content);
  const { freePort } = await load('testing/free-port.js');
  const postgres = await startPostgres(await freePort(), ['fsync=off']);

  try {
    const path = join(folder, 'ailita.db');
    const url = `${postgres.url}/postgres`;
    const definitions = recordDefinitions();
    const facts = {
      commit,
      sqlite: await fillDatabase(load, `sqlite:${path}`, migrations.length),
      postgres: await fillDatabase(load, url, migrations.length),
    };

    save('.postgres.gz', gzipSync(await dumpPostgres(url, definitions)));
    save('.sqlite.gz', gzipSync(readFileSync(path)));
    save('.json', `${JSON.stringify(facts, null, 2)}\n`);
    console.log(`Wrote ${schema} from ${commit}.`);
  } finally {
    await postgres.stop();
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
