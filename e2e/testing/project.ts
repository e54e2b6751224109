import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { ROOT } from '../../scripts/run.js';
import { freePort } from '../../src/server/testing/free-port.js';
import { expect } from './fixtures.js';

/** A person's terminal: nothing of ailita's settings, of the npm script that runs the check, or of the checkout's programs. */
function freshEnvironment() {
  const isInherited = (name) => /^(AILITA_|INIT_CWD|npm_(package|lifecycle|command|config_local_prefix))/.test(name);
  const folders = process.env.PATH.split(delimiter).filter((folder) => !folder.endsWith('.bin'));

  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !isInherited(name))),
    PATH: folders.join(delimiter),
  };
}

export const versionInCheckout = (name) =>
  JSON.parse(readFileSync(join(ROOT, 'node_modules', name, 'package.json'))).version;

/**
 * Offers the checkout's binary of better-sqlite3 to that package's install script, which looks in this folder before it
 * downloads or compiles one. For any other version it goes on as usual.
 */
export function shareSqliteBinary(folder) {
  const { platform, arch, versions } = process;
  const name = `better-sqlite3-v${versionInCheckout('better-sqlite3')}-node-v${versions.modules}-${platform}-${arch}.tar.gz`;

  execFileSync('tar', ['-czf', join(folder, name), 'build/Release/better_sqlite3.node'], {
    cwd: join(ROOT, 'node_modules/better-sqlite3'),
  });

  return { npm_config_better_sqlite3_local_prebuilds: folder };
}

/** Someone's folder, outside the checkout. */
export class Project {
  constructor(folder, environment = {}) {
    this.folder = folder;
    this.environment = { ...freshEnvironment(), ...environment };
    mkdirSync(folder, { recursive: true });
  }

  write(name, content) {
    writeFileSync(join(this.folder, name), content);
  }

  attempt(command, ...args) {
    return spawnSync(command, args, { cwd: this.folder, env: this.environment, encoding: 'utf8' });
  }

  /** Runs a program that must succeed, and gives what it printed. */
  run(command, ...args) {
    const { status, stdout, stderr, error } = this.attempt(command, ...args);

    expect(status, `${command} ${args.join(' ')}\n${error ?? stdout + stderr}`).toBe(0);

    return stdout.trim();
  }

  install(...packages) {
    // The prefix keeps npm from adopting a project in a folder above.
    this.run('npm', 'install', '--prefix=.', '--no-audit', '--no-fund', '--prefer-offline', ...packages);
  }

  /** Compiles these sources as a strict project, and gives each error's file and line. */
  compile(sources, options) {
    const compilerOptions = { strict: true, noEmit: true, target: 'es2022', skipDefaultLibCheck: true, ...options };

    Object.entries(sources).forEach(([name, source]) => this.write(name, source));
    this.write('tsconfig.json', JSON.stringify({ compilerOptions, files: Object.keys(sources) }));

    const { stdout } = this.attempt(
      process.execPath,
      join(ROOT, 'node_modules/typescript/bin/tsc'),
      '--pretty',
      'false',
    );

    return stdout
      .split('\n')
      .filter((line) => /^\S/.test(line))
      .map((line) => line.replace(/^(wrong\.mts)\((\d+),.*/, '$1:$2'));
  }

  /** Runs `npx ailita dev` for as long as `use` takes. */
  async withDevServer(use) {
    const port = await freePort();
    const url = `http://localhost:${port}`;
    let printed = '';

    // A process group of its own, since npx does not hand a signal on through its shell.
    const server = spawn('npx', ['--no', 'ailita', 'dev'], {
      cwd: this.folder,
      env: { ...this.environment, PORT: String(port) },
      detached: true,
    });
    const closed = once(server, 'close');

    [server.stdout, server.stderr].forEach((stream) => stream.on('data', (data) => (printed += data)));

    try {
      await expect.poll(() => printed, { timeout: 60_000 }).toContain(`ailita is running at ${url}`);
      await use(url);
    } finally {
      if (server.exitCode === null) {
        process.kill(-server.pid);
      }

      await closed;
    }
  }
}
