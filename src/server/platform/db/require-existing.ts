import type { DatabaseLocation } from '../config/config.js';
import { SettingError } from '../config/setting-error.js';
import { describeLocation } from './location.js';
import { sqliteFileHasTables } from './sqlite.js';

/** Every release has had both. Either alone could be another program's. */
const OWN_TABLES = ['kysely_migration', 'installation'];

/**
 * Refuses unless ailita has set this database up, and changes nothing. Otherwise a mistyped path, or a relative one in
 * another folder, would become an empty database, on which a command such as `backup` succeeds.
 */
export async function requireExisting(location: DatabaseLocation): Promise<void> {
  const exists =
    location.kind === 'sqlite'
      ? sqliteFileHasTables(location.path, OWN_TABLES)
      : await (await import('./postgres.js')).postgresHasTables(location.url, OWN_TABLES);

  if (!exists) {
    throw new SettingError(
      'There is no ailita database',
      `at ${await describeLocation(location)}. Check AILITA_DATABASE_URL and the current folder. ` +
        'To set up a new server, run "ailita tenant create".',
    );
  }
}
