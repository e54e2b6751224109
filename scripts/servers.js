import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { ROOT } from './run.js';

/**
 * Starts `ailita dev`, and once it is up, the demo.
 *
 * @param {(code: number) => void} onExit Hears if either ends by itself. The other is stopped first.
 * @returns {Promise<() => Promise<void>>} The function that stops both.
 */
export async function startServers(onExit) {
  /** @type {import('node:child_process').ChildProcess[]} */
  const children = [];
  let isStopping = false;

  async function stop() {
    const running = children.filter((child) => child.exitCode === null && child.signalCode === null);

    isStopping = true;
    running.forEach((child) => child.kill());

    await Promise.all(running.map((child) => once(child, 'exit')));
  }

  /** @param {string[]} args */
  async function start(...args) {
    const child = spawn(process.execPath, args, { cwd: ROOT, stdio: ['ignore', 'pipe', 'inherit'] });

    children.push(child);
    child.stdout.pipe(process.stdout, { end: false });
    child.on('exit', (code) => isStopping || stop().then(() => onExit(code ?? 1)));

    // Each prints its first line once it listens.
    await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]);
  }

  await start('dist/cli/main.js', 'dev');

  if (!isStopping) {
    await start('demo/server.js');
  }

  return stop;
}
