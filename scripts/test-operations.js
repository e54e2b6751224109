import { findOnPath } from './browser.js';
import { ensureNginx } from './nginx.js';
import { ensurePgBouncer } from './pgbouncer.js';
import { runOrExit } from './run.js';

if (!findOnPath('prlimit')) {
  throw new Error('These tests need Linux, and prlimit from util-linux.');
}

// Here, since installing them would count against a test's time.
ensureNginx();
ensurePgBouncer();

runOrExit(process.execPath, ['scripts/build.js']);
runOrExit('npx', ['playwright', 'test', '--config', 'e2e/checks', 'operations/', ...process.argv.slice(2)]);
