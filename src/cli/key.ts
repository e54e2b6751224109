import { Command, Option } from 'commander';
import { keyScope, newApiKey } from '../contract/schemas/permissions.js';
import { createApiKey } from '../server/core/credentials/api-keys.js';
import { inTransaction } from '../server/platform/db/transaction.js';
import { parseInput } from '../server/platform/http/parse-input.js';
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
    .addOption(new Option('--scope <scope>', 'what it may do').choices(keyScope.options).default('verify'))
    .option('--expires-at <time>', 'when it stops working, such as 2030-01-31T12:00:00Z')
    .action((options: CreateOptions) =>
      runAndPrint(options, async ({ services }) => {
        const tenant = await services.tenants.require(services.db, options.tenant);
        const details = parseInput(newApiKey, options);

        return inTransaction(services, `access ${tenant.id}`, (locked) => createApiKey(locked, tenant.id, details));
      }),
    );

  return new Command('key').description('manage API keys').addCommand(create);
}
