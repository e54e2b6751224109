import type { Command } from 'commander';
import type { ImportReport } from '../contract/import.js';
import type { Tenant } from '../server/core/tenants/tenant.js';
import { ErrorLog } from '../server/features/import-export/import/error-log.js';
import { TextFile } from '../server/features/import-export/import/files/text-file.js';
import { importMembers } from '../server/features/import-export/import/import-members.js';
import { openSource, type Source } from '../server/features/import-export/import/open-source.js';
import { ApiError } from '../server/platform/http/api-error.js';
import type { Services } from '../server/platform/services.js';
import { dataCommand, withServices, type OutputOptions } from './data-command.js';
import { explainFileError } from './file-errors.js';
import { printReport } from './import-report.js';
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
        const source = await openSource(services, file, hashConfig).catch(explainFileError('read', file));

        await importAndReport(services, tenant, source, options);
      }).finally(progressBar.clear),
    );
}

async function readSettings(path: string): Promise<string> {
  return (await TextFile.open(path).catch(explainFileError('read', path))).head(4096);
}

/** Prints the report whatever stops the import, and then throws what did. */
async function importAndReport(services: Services, tenant: Tenant, source: Source, options: ImportOptions) {
  const errors = new ErrorLog();
  let report: ImportReport | undefined;
  let cause: string | undefined;

  const lines = importMembers(services, tenant, source, {
    dryRun: options.dryRun ?? false,
    onError: (error) => errors.add(error),
    signal: interruption(),
  });

  try {
    for await (const line of lines) {
      if ('progress' in line) {
        progressBar.show(line.progress);
      } else {
        report = line.report;
      }
    }
  } catch (error) {
    cause = error instanceof Error ? error.message : String(error);
    throw error;
  } finally {
    progressBar.clear();

    if (report) {
      await printReport({ report, errors, cause }, options);
    }

    errors.close();
  }
}

/** The first Ctrl-C lets the batch under way finish, so that the report is exact. A second ends the process. */
function interruption(): AbortSignal {
  const controller = new AbortController();

  for (const name of ['SIGINT', 'SIGTERM']) {
    process.once(name, () => controller.abort(new ApiError('unavailable', `The import was interrupted (${name}).`)));
  }

  return controller.signal;
}
