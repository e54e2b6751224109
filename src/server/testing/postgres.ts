import { chmodSync, rmSync } from 'node:fs';
import { createPostgresTemplate } from './databases.js';
import { freePort } from './free-port.js';
import { startPostgres } from './postgres-server.js';
import { createScratchFolder } from './scratch-folder.js';

const SETTINGS = [
  'max_connections=200',
  // Nothing here has to outlive a crash.
  'fsync=off',
  'full_page_writes=off',
  'wal_level=minimal',
  'max_wal_senders=0',
  // It would start a process every minute for each database.
  'autovacuum=off',
];

/** Starts a real PostgreSQL for the run. Each test makes a database of its own in it. */
export default async function setUp(project) {
  const folder = createScratchFolder();

  // Under root PostgreSQL runs as another user.
  chmodSync(folder, 0o755);

  const postgres = await startPostgres(await freePort(), SETTINGS, folder);
  const { url } = postgres;
  const stop = () => postgres.stop().finally(() => rmSync(folder, { recursive: true, force: true }));

  try {
    await createPostgresTemplate(url);
  } catch (error) {
    await stop();
    throw error;
  }

  project.provide('postgresUrl', url);

  return stop;
}
