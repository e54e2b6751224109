import type { Command } from 'commander';
import type { ImportReport } from '../contract/import.js';
import { TextFile } from '../server/import/files/text-file.js';
import { importMembers } from '../server/import/import-members.js';
import { openSource } from '../server/import/open-source.js';
import { dataCommand, withServices, type OutputOptions } from './data-command.js';
import { explainFileError } from './file-errors.js';
import { progressBar } from './progress-bar.js';

interface ImportOptions extends OutputOptions {
  tenant: string;
  dryRun?: boolean;
  hashConfig?: string;
}

export function importCommand(): Command {
  return dataCommand(
    'import',
    'import members from a spreadsheet, Auth0, Clerk, Firebase, Supabase, Keycloak, Django or ailita',
  )
    .argument('<file>', 'its format is recognised from its content')
    .requiredOption('--tenant <slug>', 'the tenant to import into')
    .option('--dry-run', 'report what would happen, and change nothing')
    .option('--hash-config <file>', "Firebase's password hash parameters, from its console")
    .action((file: string, options: ImportOptions) =>
      withServices(async ({ services }) => {
        const tenant = await services.tenants.require(services.db, options.tenant);
        const hashConfig = options.hashConfig && (await readSettings(options.hashConfig));
        const source = await openSource(file, hashConfig).catch(explainFileError('read', file));

        for await (const line of importMembers(services, tenant, source, { dryRun: options.dryRun ?? false })) {
          if ('progress' in line) {
            progressBar.show(line.progress);
          } else {
            progressBar.clear();
            print(line.report, options);
          }
        }
      }).finally(progressBar.clear),
    );
}

async function readSettings(path: string): Promise<string> {
  return (await TextFile.open(path).catch(explainFileError('read', path))).head(4096);
}

function print(report: ImportReport, options: ImportOptions): void {
  const { format, imported, skipped, errors, ignoredColumns, roles, unverified } = report;

  if (options.json) {
    console.log(JSON.stringify({ imported, skipped, errors }, null, 2));

    return;
  }

  const lines = [
    `format    ${format}`,
    ...(ignoredColumns ? [`not read  ${ignoredColumns.join(', ')}`] : []),
    `imported  ${imported}${options.dryRun ? ' (dry run: nothing was changed)' : ''}`,
    ...roles.map(({ name, members }) => `  ${members} with the role ${name}`),
    ...(unverified > 0
      ? [`  ${unverified} unverified, who keep their password and factors only by signing in with it`]
      : []),
    `skipped   ${skipped}`,
    `errors    ${errors.length}`,
    ...errors.map(({ row, message }) => `  row ${row}: ${message}`),
  ];

  // Messages quote the file, whose control characters must not reach the terminal.
  console.log(lines.map((line) => line.replace(/\p{Cc}/gu, ' ')).join('\n'));
}
