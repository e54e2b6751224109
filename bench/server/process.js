import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { openSync } from 'node:fs';
import { createServer } from 'node:net';
import { setTimeout } from 'node:timers/promises';

const REPORT_MEMORY = new URL('./report-memory.js', import.meta.url).href;

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');

  await once(server, 'listening');

  const { port } = server.address();

  await once(server.close(), 'close');

  return port;
}

/** Starts a server in a process of its own, with its log in a file, and waits until `readyUrl` answers. */
export async function startProcess({ args, settings, logFile, readyUrl }) {
  const child = spawn(process.execPath, ['--import', REPORT_MEMORY, ...args], {
    env: { ...process.env, NODE_ENV: 'production', ...settings },
    stdio: ['ignore', openSync(logFile, 'a'), 'inherit', 'ipc'],
  });

  const exited = once(child, 'exit');

  for (let look = 0; !(await fetch(readyUrl).catch(() => undefined))?.ok; look += 1) {
    if (child.exitCode !== null || look === 600) {
      child.kill();
      throw new Error(`${args[0]} did not start.`);
    }

    await setTimeout(100);
  }

  return {
    /** The most resident memory that it has had, in MB. */
    async peakMemory() {
      child.send('memory');

      return ((await once(child, 'message'))[0] * 1024) / 1e6;
    },

    async stop() {
      child.kill();
      await exited;
    },
  };
}
