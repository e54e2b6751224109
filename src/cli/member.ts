import { Command } from 'commander';
import { createMember } from '../server/features/members/create-member.js';
import { dataCommand, runAndPrint, type OutputOptions } from './data-command.js';
import { recoveryCommands } from './member-recovery.js';
import { readPassword } from './read-password.js';

interface CreateOptions extends OutputOptions {
  tenant: string;
  email: string;
  role?: string;
  firstName?: string;
  lastName?: string;
  passwordStdin?: boolean;
}

export function memberCommand(): Command {
  const create = dataCommand('create', 'create a member whose address counts as verified')
    .requiredOption('--tenant <slug>', 'the tenant that they belong to')
    .requiredOption('--email <address>', 'their email address')
    .option('--role <role>', 'ADMIN or USER (default: USER)')
    .option('--first-name <name>', 'their first name')
    .option('--last-name <name>', 'their last name')
    .option('--password-stdin', 'read their password from standard input')
    .action(async (options: CreateOptions) => {
      const password = options.passwordStdin ? await readPassword() : undefined;

      await runAndPrint(options, async ({ services }) => {
        const tenant = await services.tenants.require(services.db, options.tenant);
        const member = await createMember(services, tenant, { ...options, password });

        return options.json ? member : { id: member.id, email: member.email, role: member.role };
      });
    });

  const member = new Command('member').description('manage members').addCommand(create);

  recoveryCommands().forEach((command) => member.addCommand(command));

  return member;
}
