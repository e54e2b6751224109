import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { ensureNginx } from '../../../scripts/nginx.js';

/** The configuration that the deployment guide prints, with the test's ports and without TLS. */
function documentedSite(port, nodes) {
  const [, site] = /```nginx\n(.*?)```/s.exec(readFileSync('docs/deployment.md', 'utf8'));

  const adapted = site
    .replace('listen 443 ssl;', `listen 127.0.0.1:${port};`)
    .replace(/^ *ssl_.*\n/gm, '')
    .replace(/:410([12])\b/g, (_match, number) => `:${nodes[number - 1].port}`);

  // If the guide changes, nginx must not be pointed at an IP address that is not the test's.
  expect([...adapted.matchAll(/^ *(?:server|listen) ([^\s;{]+)/gm)].map(([, address]) => address)).toEqual(
    [...nodes, { port }].map((own) => `127.0.0.1:${own.port}`),
  );

  return adapted;
}

/** Starts nginx with one worker, so that the nodes strictly take turns. Resolves with the function that stops it. */
export async function startNginx(port, nodes) {
  const folder = mkdtempSync(join(tmpdir(), 'ailita-nginx-'));
  const temporaryPaths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((use) => `${use}_temp_path ${use};`);

  // Under root, the worker runs as another user.
  chmodSync(folder, 0o755);
  writeFileSync(
    join(folder, 'nginx.conf'),
    `daemon off;
    pid nginx.pid;
    events {}
    http {
      access_log off;
      ${temporaryPaths.join('\n')}
      ${documentedSite(port, nodes)}
    }`,
  );

  const nginx = spawn(ensureNginx(), ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr'], { stdio: 'pipe' });
  const exited = once(nginx, 'exit');
  let errors = '';

  nginx.stderr.on('data', (chunk) => (errors += chunk));

  await expect(() => fetch(`http://127.0.0.1:${port}/auth/metrics`).catch(() => expect(errors).toBeNull())).toPass({
    timeout: 10_000,
  });

  return async () => {
    nginx.kill();
    await exited;
    rmSync(folder, { recursive: true, force: true });
  };
}
