import type { Command } from 'commander';
import { resetFactors } from '../server/auth/factors/remove-factors.js';
import { normaliseEmail } from '../server/core/members/email-address.js';
import { findMemberByEmail, withMemberLock } from '../server/core/members/queries.js';
import { grantAdmin, setPassword, unlockMember } from '../server/features/members/recovery.js';
import type { MemberRow } from '../server/platform/db/schema.js';
import { ApiError } from '../server/platform/http/api-error.js';
import type { Services } from '../server/platform/services.js';
import { dataCommand, runAndPrint, type OutputOptions } from './data-command.js';
import { readPassword } from './read-password.js';

interface MemberOptions extends OutputOptions {
  tenant: string;
  email: string;
}

/** The ways back in for a member who is locked out. Each lifts one obstacle, and leaves the others. */
export function recoveryCommands(): Command[] {
  const password = commandOnMember('set-password', "replace a member's password, and sign them out")
    .requiredOption('--password-stdin', 'read the new password from standard input')
    .action(async (options: MemberOptions) => {
      const typed = await readPassword();

      await runOnMember(options, async (services, member) => {
        const { status } = await setPassword(services, member, typed);

        return { status };
      });
    });

  const reset = commandOnMember('reset-factors', "remove all of a member's second factors, and sign them out").action(
    (options: MemberOptions) =>
      runOnMember(options, async (services, member) => {
        await withMemberLock(services, member, resetFactors);

        return { removed: JSON.parse(member.factorMethods) };
      }),
  );

  const unlock = commandOnMember('unlock', "lift a member's suspension, and the delays from wrong tries").action(
    (options: MemberOptions) => runOnMember(options, unlockMember),
  );

  const admin = commandOnMember('grant-admin', 'give a member the role ADMIN, with no expiry').action(
    (options: MemberOptions) => runOnMember(options, grantAdmin),
  );

  return [password, reset, unlock, admin];
}

function commandOnMember(name: string, description: string): Command {
  return dataCommand(name, description)
    .requiredOption('--tenant <slug>', 'the tenant that they belong to')
    .requiredOption('--email <address>', 'their email address');
}

function runOnMember(
  options: MemberOptions,
  work: (services: Services, member: MemberRow) => Promise<object>,
): Promise<void> {
  return runAndPrint(options, async ({ services }) => {
    const tenant = await services.tenants.require(services.db, options.tenant);
    const member = await findMemberByEmail(services.db, tenant.id, normaliseEmail(options.email));

    if (!member) {
      throw new ApiError('not_found', `"${tenant.slug}" has no member with that address.`);
    }

    return { id: member.id, email: member.email, ...(await work(services, member)) };
  });
}
