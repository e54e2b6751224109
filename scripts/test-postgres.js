import { ensureOathtool } from './oathtool.js';
import { ROOT, runOrExit } from './run.js';

process.chdir(ROOT);
runOrExit(process.execPath, ['scripts/build.js']);
ensureOathtool();
runOrExit('npx', ['vitest', 'run', '--project=postgres', '--reporter=dot']);
