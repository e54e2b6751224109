import { InvalidArgumentError, type Command } from 'commander';
import { backUp } from '../server/features/backup/back-up.js';
import { dataCommand, runAndPrint, type OutputOptions } from './data-command.js';

interface BackupOptions extends OutputOptions {
  keep?: number;
}

export function backupCommand(): Command {
  return dataCommand('backup', 'write a consistent copy of the database, while the server runs or not')
    .argument('<file>', 'the file to write, or a folder in which to name one by the time')
    .option('--keep <count>', "then delete all but this many of this database's backups in that folder", parseCount)
    .action((file: string, options: BackupOptions) =>
      runAndPrint(options, ({ services }) => backUp(services, file, options.keep)),
    );
}

function parseCount(value: string): number {
  if (!/^[1-9]\d*$/.test(value)) {
    throw new InvalidArgumentError('It must be a whole number, 1 or more.');
  }

  return Number(value);
}
