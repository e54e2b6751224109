import { Command } from 'commander';
import { createSetupLink } from '../server/core/tenants/setup-link.js';
import { scriptTagOf } from '../server/core/tenants/tenant.js';
import { createTenant, newTenant } from '../server/features/settings/create-tenant.js';
import { parseInput } from '../server/platform/http/parse-input.js';
import { dataCommand, runAndPrint, type OutputOptions } from './data-command.js';

interface CreateOptions extends OutputOptions {
  name?: string;
  origin?: string[];
}

export function tenantCommand(): Command {
  const create = dataCommand('create', "create a tenant, and print its script tag and its first admin's set-up link")
    .argument('<slug>', "the tenant's name in URLs")
    .option('--name <name>', 'the name that members see (default: the slug)')
    .option('--origin <url>', 'an origin whose pages may use it; repeat for more', addOrigin)
    .action((slug: string, options: CreateOptions) => {
      // First, so that a refusal leaves no new database behind.
      const details = parseInput(newTenant, { slug, name: options.name, origins: options.origin });

      return runAndPrint(
        options,
        async ({ services }) => {
          const tenant = await createTenant(services, details);

          return {
            id: tenant.id,
            slug: tenant.slug,
            publicApiKey: tenant.publicApiKey,
            scriptTag: scriptTagOf(services.config, tenant),
            setupUrl: await createSetupLink(services, tenant),
          };
        },
        { setsUp: true },
      );
    });

  const setupLink = dataCommand('setup-link', 'replace the set-up link of a tenant that has no admin yet')
    .argument('<slug>', "the tenant's slug")
    .action((slug: string, options: OutputOptions) =>
      runAndPrint(options, async ({ services }) => {
        const tenant = await services.tenants.require(services.db, slug);

        return { setupUrl: await createSetupLink(services, tenant) };
      }),
    );

  return new Command('tenant').description('manage tenants').addCommand(create).addCommand(setupLink);
}

function addOrigin(origin: string, earlier: string[] = []): string[] {
  return [...earlier, origin];
}
