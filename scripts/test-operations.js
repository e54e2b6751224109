import { findOnPath } from './browser.js';
import { ensureNginx } from './nginx.js';
import { runOrExit } from './run.js';

if (!findOnPath('prlimit')) {
  throw new Error('These tests need Linux, and prlimit from util-linux.');
}

// Here, since installing it would count against a test's time.
ensureNginx();

runOrExit(process.execPath, ['scripts/build.js']);
runOrExit('npx', ['playwright', 'test', '--config', 'e2e/checks', 'operations/', ...process.argv.slice(2)]);
