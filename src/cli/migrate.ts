import type { Command } from 'commander';
import { dataCommand, runAndPrint, type OutputOptions } from './data-command.js';

export function migrateCommand(): Command {
  return dataCommand('migrate', 'create the database, or bring it up to date as every other command does first').action(
    (options: OutputOptions) => runAndPrint(options, ({ applied }) => Promise.resolve({ applied }), { setsUp: true }),
  );
}
