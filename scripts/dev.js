import { watch } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run } from './run.js';
import { startServers } from './servers.js';

const WATCHED = ['src', 'public', 'demo'];

/** An editor's save touches a file several times. */
const QUIET_MILLISECONDS = 150;

let stop = async () => {};
let work = Promise.resolve();

/** @type {NodeJS.Timeout | undefined} */
let timer;

async function rebuild() {
  await stop();

  if (run(process.execPath, ['scripts/build.js'])) {
    stop = await startServers(() => console.error('Stopped. Waiting for a change.'));
  } else {
    console.error('The build failed. Waiting for a change.');
  }
}

function scheduleRebuild() {
  clearTimeout(timer);
  timer = setTimeout(() => (work = work.then(rebuild)), QUIET_MILLISECONDS);
}

for (const folder of WATCHED) {
  watch(join(ROOT, folder), { recursive: true }, scheduleRebuild);
}

for (const signal of ['SIGINT', 'SIGTERM']) {
  process.on(signal, () => stop().then(() => process.exit(0)));
}

scheduleRebuild();
