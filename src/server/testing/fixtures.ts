import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { inject, test as base } from 'vitest';
import { TestServer } from './test-server.js';

export { expect } from 'vitest';
export { DAY, HOUR, MINUTE, SECOND } from '../clock.js';
export { PASSWORD } from './test-tenant.js';

async function administerPostgres(statement) {
  const client = new pg.Client(`${inject('postgresUrl')}/postgres`);

  await client.connect();
  await client.query(statement).finally(() => client.end());
}

export const test = base.extend({
  async folder({}, use) {
    const folder = mkdtempSync(join(tmpdir(), 'ailita-test-'));

    await use(folder);
    rmSync(folder, { recursive: true, force: true });
  },

  /** An empty database, of the kind that this run is for. */
  async databaseUrl({ task, folder }, use) {
    if (task.file.projectName !== 'postgres') {
      return use(`sqlite:${join(folder, 'ailita.db')}`);
    }

    const name = `test_${randomUUID().replaceAll('-', '')}`;

    await administerPostgres(`create database ${name}`);
    await use(`${inject('postgresUrl')}/${name}`);
  },

  async server({ databaseUrl }, use) {
    const server = await TestServer.start({ AILITA_DATABASE_URL: databaseUrl });

    await use(server);
    await server.dispose();
  },

  async tenant({ server }, use) {
    await use(await server.createTenant({ slug: 'acme', origins: ['https://app.example.com'] }));
  },
});

/** Matches a reply that is this error. */
export function refusal(status, error, details = {}) {
  return { status, body: { error, ...details } };
}

export const COMPLETED = { status: 200, body: { status: 'COMPLETED' } };

/** Makes the same call many times at once. */
export function atOnce(count, call) {
  return Promise.all(Array.from({ length: count }, (_, index) => call(index)));
}

export async function inTurn(count, call) {
  const results = [];

  for (let index = 0; index < count; index += 1) {
    results.push(await call(index));
  }

  return results;
}

/** How many of the replies have each error, or `ok`. */
export function tally(replies) {
  const counts = {};

  for (const { body } of replies) {
    counts[body.error ?? 'ok'] = (counts[body.error ?? 'ok'] ?? 0) + 1;
  }

  return counts;
}
