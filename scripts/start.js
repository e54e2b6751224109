import { runOrExit } from './run.js';
import { startServers } from './servers.js';

runOrExit(process.execPath, ['scripts/build.js']);

const stop = await startServers((code) => process.exit(code));

process.on('SIGINT', stop);
process.on('SIGTERM', stop);
