import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { ensurePgBouncer } from '../../../scripts/pgbouncer.js';
import { freePort } from '../../../src/server/testing/free-port.js';

/** Starts PgBouncer before a PostgreSQL, with the settings that the deployment guide prints. `files` go in its folder. */
export async function startPgBouncer(postgresUrl, { settings = [], files = {} } = {}) {
  const [, documented] = /```ini\n\[pgbouncer\]\n(.*?)```/s.exec(readFileSync('docs/deployment.md', 'utf8'));
  const folder = mkdtempSync(join(tmpdir(), 'ailita-pgbouncer-'));
  const url = new URL(postgresUrl);
  const port = await freePort();

  const configuration = [
    '[databases]',
    `* = host=127.0.0.1 port=${url.port}`,
    '[pgbouncer]',
    documented,
    'listen_addr = 127.0.0.1',
    `listen_port = ${port}`,
    'unix_socket_dir =',
    'auth_type = scram-sha-256',
    'auth_file = users.txt',
    // Each transaction gets another session than the last, so that relying on one fails at once.
    'server_round_robin = 1',
    ...settings,
  ];

  const contents = {
    'pgbouncer.ini': `${configuration.join('\n')}\n`,
    'users.txt': `"${url.username}" "${url.password}"\n`,
    ...files,
  };

  chmodSync(folder, 0o755);
  Object.entries(contents).forEach(([name, content]) => writeFileSync(join(folder, name), content));

  // It refuses to run as root.
  const user = process.getuid() === 0 ? ['--user', 'nobody'] : [];
  const pgbouncer = spawn(ensurePgBouncer(), [...user, 'pgbouncer.ini'], { cwd: folder });
  const exited = once(pgbouncer, 'exit');
  let log = '';

  pgbouncer.stderr.on('data', (chunk) => (log += chunk));
  await expect.poll(() => log, { timeout: 10_000 }).toContain('process up');

  return {
    /** The URL of the same database, by way of PgBouncer. */
    before: (databaseUrl) => Object.assign(new URL(databaseUrl), { port }).href,

    async stop() {
      pgbouncer.kill('SIGKILL');
      await exited;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
