import { Option, type Command } from 'commander';
import { servicesOn } from '../server/app/services.js';
import { checkBackup, summaryOf } from '../server/features/backup/check-backup.js';
import { restore } from '../server/features/backup/restore.js';
import { createLogger } from '../server/platform/logger.js';
import { COMMAND, dataCommand, print, readCommandConfig, type OutputOptions } from './data-command.js';

interface RestoreOptions extends OutputOptions {
  force?: boolean;
  check?: boolean;
}

export function restoreCommand(): Command {
  return dataCommand('restore', 'load a backup into the database, of either kind; stop servers first')
    .argument('<file>', 'a file that "ailita backup" wrote')
    .option('--force', 'erase the tenants and members that the database holds')
    .addOption(new Option('--check', 'only check the file and the secret, and open no database').conflicts('force'))
    .action(async (file: string, options: RestoreOptions) => {
      const config = readCommandConfig();
      const logger = createLogger('warn', process.stderr);

      const result = options.check
        ? summaryOf(await checkBackup(file, config.secret))
        : await restore(config, logger, {
            file,
            overwrite: options.force ?? false,
            servicesOn: async (db) => ({ ...(await servicesOn(db, config, logger)), requester: COMMAND }),
            announce: console.error,
          });

      print(options, result);
    });
}
