import { Command, Option } from 'commander';
import { createApiKey, KEY_SCOPES } from '../server/access/api-keys.js';
import { dataCommand, runAndPrint, type OutputOptions } from './data-command.js';

interface CreateOptions extends OutputOptions {
  tenant: string;
  label: string;
  scope: string;
}

export function keyCommand(): Command {
  const create = dataCommand('create', 'create an API key for a back end, and print it this once')
    .requiredOption('--tenant <slug>', 'the tenant that it belongs to')
    .requiredOption('--label <label>', 'what it is for')
    .addOption(new Option('--scope <scope>', 'what it may do').choices(KEY_SCOPES).default('verify'))
    .action((options: CreateOptions) =>
      runAndPrint(options, async ({ services }) => {
        return createApiKey(services, await services.tenants.require(services.db, options.tenant), options);
      }),
    );

  return new Command('key').description('manage API keys').addCommand(create);
}
