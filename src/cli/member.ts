import { resetFactors } from '../server/factors/remove-factors.js';
import { ApiError } from '../server/http/api-error.js';
import { normaliseEmail } from '../server/members/email-address.js';
import { findMemberByEmail, withMemberLock } from '../server/members/queries.js';
import { text } from 'node:stream/consumers';
import { Command } from 'commander';
import { createMember } from '../server/members/create-member.js';
import { dataCommand, runAndPrint, type OutputOptions } from './data-command.js';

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

  const reset = dataCommand('reset-factors', "remove all of a member's second factors, and sign them out")
    .requiredOption('--tenant <slug>', 'the tenant that they belong to')
    .requiredOption('--email <address>', 'their email address')
    .action((options: CreateOptions) =>
      runAndPrint(options, async ({ services }) => {
        const tenant = await services.tenants.require(services.db, options.tenant);
        const member = await findMemberByEmail(services.db, tenant.id, normaliseEmail(options.email));

        if (!member) {
          throw new ApiError('not_found', `"${tenant.slug}" has no member with that address.`);
        }

        const { id, email } = await withMemberLock(services, member, resetFactors);

        return { id, email, removed: JSON.parse(member.factorMethods) };
      }),
    );

  return new Command('member').description('manage members').addCommand(create).addCommand(reset);
}

/** `echo` ends the password with a line break, which is no part of it. Spaces are. */
async function readPassword(): Promise<string> {
  return (await text(process.stdin)).replace(/\r?\n$/, '');
}
