import type { Command } from 'commander';
import type { ImportReport, ImportRowError, ImportWarning } from '../contract/import.js';
import type { Tenant } from '../server/core/tenants/tenant.js';
import { ErrorLog } from '../server/features/import-export/import/error-log.js';
import { bytesAt, firstBytes, type Bytes } from '../server/features/import-export/import/files/bytes.js';
import { requireKnownEncoding } from '../server/features/import-export/import/files/encoding.js';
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
  encoding?: string;
}

export function importCommand(): Command {
  return dataCommand(
    'import',
    'import members from a spreadsheet, Auth0, Auth.js, Clerk, Firebase, Supabase, Keycloak, Django or ailita',
  )
    .argument('<file...>', "each format is recognised from the content, and Auth0's files are joined")
    .requiredOption('--tenant <slug>', 'the tenant to import into')
    .option('--dry-run', 'report what would happen, and change nothing')
    .option('--hash-config <file>', "Firebase's password hash parameters, from its console")
    .option('--encoding <name>', 'of text without a byte-order mark, such as windows-1251 or shift_jis')
    .action((paths: string[], options: ImportOptions) =>
      withServices(async ({ services }) => {
        const tenant = await services.tenants.require(services.db, options.tenant);
        const hashConfig = options.hashConfig && (await readSettings(options.hashConfig));
        const encoding = options.encoding && requireKnownEncoding(options.encoding);
        const files = await Promise.all(paths.map(async (name) => ({ name, bytes: await readable(name) })));
        const source = await openSource(services, files, { hashConfig, encoding });

        await importAndReport(services, tenant, source, options).finally(source.close);
      }).finally(progressBar.clear),
    );
}

/** Reads a little, so that a file which may not be read is named as the cause. */
async function readable(path: string): Promise<Bytes> {
  const bytes = await bytesAt(path).catch(explainFileError('read', path));

  await firstBytes(bytes, 1).catch(explainFileError('read', path));

  return bytes;
}

async function readSettings(path: string): Promise<string> {
  return (await TextFile.open(await readable(path))).head(4096);
}

/** Prints the report whatever stops the import, and then throws what did. */
async function importAndReport(services: Services, tenant: Tenant, source: Source, options: ImportOptions) {
  const errors = new ErrorLog<ImportRowError>();
  const warnings = new ErrorLog<ImportWarning>();
  let report: ImportReport | undefined;
  let cause: string | undefined;

  const lines = importMembers(services, tenant, source, {
    dryRun: options.dryRun ?? false,
    onError: (error) => errors.add(error),
    onWarning: (warning) => warnings.add(warning),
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
      await printReport({ report, errors, warnings, cause }, options);
    }

    errors.close();
    warnings.close();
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
