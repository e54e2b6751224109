import { builtRelease, fullHash, RELEASES } from './releases.js';
import { runOrExit } from './run.js';

const args = process.argv.slice(2);

// Before anything slow, so that a shallow clone is told at once.
try {
  RELEASES.forEach(fullHash);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exit(1);
}

// The releases install in processes of their own, while the working tree builds.
const releases = Promise.all(RELEASES.map(builtRelease));

if (!args.includes('--no-build')) {
  runOrExit(process.execPath, ['scripts/build.js']);
}

await releases;

runOrExit('npx', [
  'playwright',
  'test',
  '--config',
  'e2e/checks/compat',
  ...args.filter((arg) => arg !== '--no-build'),
]);
