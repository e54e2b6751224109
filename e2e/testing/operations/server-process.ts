import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';

/** One `ailita serve`, which logs to a file. */
export class ServerProcess {
  constructor(deployment, port) {
    Object.assign(this, { deployment, port, url: `http://127.0.0.1:${port}` });

    this.logFile = join(deployment.folder, `${port}.log`);
  }

  get log() {
    return readFileSync(this.logFile, 'utf8');
  }

  get isRunning() {
    return this.child?.exitCode === null && this.child.signalCode === null;
  }

  async start() {
    const log = openSync(this.logFile, 'a');

    this.child = spawn(process.execPath, [resolve('dist/cli/main.js'), 'serve'], {
      env: { ...this.deployment.settings, PORT: String(this.port) },
      stdio: ['ignore', log, log],
    });

    this.exited = once(this.child, 'exit');
    closeSync(log);

    while ((await this.statusOf('/healthz').catch(() => 0)) !== 200) {
      if (!this.isRunning) {
        throw new Error(`ailita serve ended with ${this.child.exitCode}:\n${this.log}`);
      }

      await setTimeout(100);
    }
  }

  /** Resolves with the exit code. */
  async stop(signal = 'SIGTERM') {
    this.child?.kill(signal);

    return (await this.exited)?.[0];
  }

  async statusOf(path) {
    return (await fetch(this.url + path, { method: 'HEAD', headers: { Connection: 'close' } })).status;
  }

  async metric(name) {
    const headers = { Authorization: `Bearer ${this.deployment.settings.AILITA_METRICS_TOKEN}` };
    const text = await (await fetch(`${this.url}/metrics`, { headers })).text();

    return Number(new RegExp(`^${name} (.+)$`, 'm').exec(text)[1]);
  }

  /** With a limit of 0, the kernel refuses this process every write to a file: its database, its log and its uploads. */
  limitFileSize(bytes) {
    execFileSync('prlimit', ['--pid', String(this.child.pid), `--fsize=${bytes}:`]);
  }

  /** The most memory that it has held, in MiB. */
  get peakMemory() {
    return memoryOf(this.child.pid).VmHWM;
  }

  /** What it holds now, with the most that the processes it is running have held, in MiB. Their code is shared with it. */
  get memoryWithChildren() {
    const { pid } = this.child;
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ?? [];
    const own = memoryOf(pid);

    // Until a child has started its own program, it reports its parent's memory.
    const started = children.filter((child) => procFile(child, 'cmdline') !== procFile(pid, 'cmdline'));

    return started
      .map(memoryOf)
      .reduce((sum, { VmHWM = 0, RssFile = 0 }) => sum + VmHWM - Math.min(RssFile, own.RssFile), own.VmRSS);
  }
}

/** Empty for a process that has just ended. */
function procFile(pid, name) {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'utf8');
  } catch {
    return '';
  }
}

function memoryOf(pid) {
  const sizes = [...procFile(pid, 'status').matchAll(/^(\w+):\s+(\d+) kB$/gm)];

  return Object.fromEntries(sizes.map(([, name, kibibytes]) => [name, Number(kibibytes) / 1024]));
}
