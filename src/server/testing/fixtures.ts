import { rmSync } from 'node:fs';
import { inject, test as base } from 'vitest';
import { createPostgresDatabase, createSqliteDatabase, dropPostgresDatabase } from './databases.js';
import { createScratchFolder } from './scratch-folder.js';
import { TestServer } from './test-server.js';

export { expect } from 'vitest';
export { DAY, HOUR, MINUTE, SECOND } from '../platform/clock.js';
export * from './replies.js';
export { PASSWORD } from './test-tenant.js';

export const test = base.extend({
  async folder({}, use) {
    const folder = createScratchFolder();

    await use(folder);
    rmSync(folder, { recursive: true, force: true });
  },

  /** Gives the URL of the test's one database, of the kind that this run is for. The first call creates it. */
  async ensureDatabase({ task, folder }, use) {
    const isPostgres = task.file.projectName === 'postgres';

    const create = (options) =>
      isPostgres ? createPostgresDatabase(inject('postgresUrl'), options) : createSqliteDatabase(folder, options);

    let url;

    await use((options) => (url ??= create(options)));

    if (isPostgres && url) {
      await dropPostgresDatabase(await url);
    }
  },

  /** An empty database. In a test that has a `server`, it is that server's. */
  async databaseUrl({ ensureDatabase }, use) {
    await use(await ensureDatabase({ migrated: false }));
  },

  async server({ ensureDatabase }, use) {
    const server = await TestServer.start({ AILITA_DATABASE_URL: await ensureDatabase({ migrated: true }) });

    await use(server);
    await server.dispose();
  },

  async tenant({ server }, use) {
    await use(await server.createTenant({ slug: 'acme', origins: ['https://app.example.com'] }));
  },
});
