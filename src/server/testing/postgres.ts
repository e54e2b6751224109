import { createPostgresTemplate } from './databases.js';
import { freePort } from './free-port.js';
import { startPostgres } from './postgres-server.js';

const SETTINGS = [
  'max_connections=200',
  // Nothing here has to outlive a crash.
  'fsync=off',
  'full_page_writes=off',
  'wal_level=minimal',
  'max_wal_senders=0',
  // It would start a process every minute for each database that a test has left.
  'autovacuum=off',
];

/** Starts a real PostgreSQL for the run. Each test makes a database of its own in it. */
export default async function setUp(project) {
  const { url, stop } = await startPostgres(await freePort(), SETTINGS);

  try {
    await createPostgresTemplate(url);
  } catch (error) {
    await stop();
    throw error;
  }

  project.provide('postgresUrl', url);

  return stop;
}
