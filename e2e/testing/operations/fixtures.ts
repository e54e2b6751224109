import { expect, test as base } from '@playwright/test';
import pg from 'pg';
import { createPostgresDatabase } from '../../../src/server/testing/databases.js';
import { freePort } from '../../../src/server/testing/free-port.js';
import { startPostgres } from '../../../src/server/testing/postgres-server.js';
import { startStandIn } from '../../../src/server/testing/stand-in.js';
import { Deployment } from './deployment.js';
import { startPgBouncer } from './pgbouncer.js';

export { expect } from '@playwright/test';
export { MINUTE, SECOND } from '../../../src/server/platform/clock.js';
export * from '../../../src/server/testing/replies.js';

const HEAP_MIB = 256;
const NODE_MEGABYTES = 512;

export const test = base.extend({
  postgres: [
    async ({}, use) => {
      const postgres = await startPostgres(await freePort());

      await use(postgres);
      await postgres.stop();
    },
    { scope: 'worker', timeout: 60_000 },
  ],

  /** Starts a deployment on `sqlite`, on `postgres`, or on that by way of `pgbouncer`: `deploy('postgres', { nodes: 2 })`. */
  async deploy({ postgres }, use) {
    const deployment = new Deployment();
    let pooler;

    await use(async (kind, options = {}) => {
      const url = kind === 'sqlite' ? undefined : await createPostgresDatabase(postgres.url, { migrated: false });

      pooler = kind === 'pgbouncer' ? await startPgBouncer(postgres.url) : undefined;

      return deployment.launch({ databaseUrl: pooler?.before(url) ?? url, ...options });
    });

    await deployment.dispose().finally(() => pooler?.stop());
  },

  /** One server with the documented memory. The test fails if it dies, or ever held more with its child processes. */
  async memoryLimited({ deploy }, use, testInfo) {
    const server = await deploy('sqlite', { settings: { NODE_OPTIONS: `--max-old-space-size=${HEAP_MIB}` } });
    const [node] = server.nodes;
    let peak = 0;

    const sampler = setInterval(() => node.isRunning && (peak = Math.max(peak, node.memoryWithChildren)), 20);

    await use(server);
    clearInterval(sampler);

    expect(node.isRunning, node.log.slice(-3000)).toBe(true);

    const megabytes = Math.round((Math.max(peak, node.peakMemory) * 2 ** 20) / 1e6);

    console.log(`Peak memory ${megabytes} MB: ${testInfo.title}`);
    expect(megabytes).toBeLessThan(NODE_MEGABYTES);
  },

  /** Takes webhooks. */
  async receiver({}, use) {
    let close;

    await use(await startStandIn((closer) => (close = closer)));
    close();
  },
});

/** Hands `work` a connection as the database's administrator. */
export async function asAdministrator(postgres, work) {
  const client = new pg.Client(`${postgres.url}/postgres`);

  await client.connect();

  return work(client).finally(() => client.end());
}

/** Adds to a reply how many milliseconds it took. */
export async function timed(request) {
  const startedAt = performance.now();

  return { ...(await request()), took: performance.now() - startedAt };
}
