import { builtRelease, fullHash, RELEASES } from './releases.js';
import { run, runOrExit } from './run.js';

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

const isBuilt = args.includes('--no-build') || run(process.execPath, ['scripts/build.js']);

// Also after a failure, so that no install is left running.
await releases;

if (!isBuilt) {
  console.error('The working tree did not build.');
  process.exit(1);
}

runOrExit('npx', [
  'playwright',
  'test',
  '--config',
  'e2e/checks/compat',
  ...args.filter((arg) => arg !== '--no-build'),
]);
