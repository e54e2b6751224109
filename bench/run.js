// Measures ailita beside its peers, on loopback:
//
//   npm run bench [-- PART...]
//
// The parts are browser, server and scale. Without any, all three run.
import { existsSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { ROOT, runOrExit } from '../scripts/run.js';

const PARTS = {
  browser: './browser/compare.js',
  server: './server/compare.js',
  scale: './server/scale.js',
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = chosen.find((name) => !Object.hasOwn(PARTS, name));

if (unknown) {
  console.error(`There is no part "${unknown}". Choose from ${Object.keys(PARTS).join(', ')}.`);
  process.exit(1);
}

process.chdir(ROOT);

if (!existsSync('bench/node_modules')) {
  runOrExit('npm', ['ci', '--prefix', 'bench', '--no-audit', '--no-fund']);
}

console.log(`${availableParallelism()} cores of ${cpus()[0].model.trim()}, Node.js ${process.versions.node}`);

for (const name of chosen) {
  await (await import(PARTS[name])).measure();
}
