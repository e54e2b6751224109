import { randomUUID } from 'node:crypto';
import { createWriteStream, existsSync, statSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { Command, Option } from 'commander';
import { exportMembers, type ExportFormat } from '../server/features/import-export/export/export-members.js';
import { withServices } from './data-command.js';
import { requireReplaceable } from './export-target.js';
import { explainFileError } from './file-errors.js';

interface ExportOptions {
  tenant: string;
  format: ExportFormat;
  output?: string;
}

export function exportCommand(): Command {
  const format = new Option('--format <format>', 'ailita: everything, credentials included; csv: no secrets');

  return new Command('export')
    .description("write a tenant's members to standard output or a file")
    .requiredOption('--tenant <slug>', 'the tenant to export')
    .addOption(format.choices(['ailita', 'csv']).default('ailita'))
    .addOption(new Option('--json', 'the default format, which is one JSON object a line').conflicts('format'))
    .option('--output <file>', 'write to this file, readable by you alone')
    .action(({ tenant: slug, format, output }: ExportOptions) =>
      withServices(async ({ services }) => {
        const tenant = await services.tenants.require(services.db, slug);

        if (output) {
          await requireReplaceable(services, tenant, output).catch(explainFileError('read', output));
        }

        const parts = await exportMembers(services, tenant, format);
        const writing = output ? writePrivately(output, parts) : pipeline(parts, process.stdout, { end: false });

        await writing.catch(explainFileError('write', output ?? 'to standard output'));
      }),
    );
}

/** By way of a new file: an old one would keep its mode, and half an export must not pass for a whole one. */
async function writePrivately(path: string, parts: AsyncGenerator<Buffer>): Promise<void> {
  // A pipe or a device is written to, never replaced.
  if (existsSync(path) && !statSync(path).isFile()) {
    return pipeline(parts, createWriteStream(path));
  }

  const draft = `${path}.${randomUUID()}.partial`;

  try {
    // Flushed, or a power cut could leave an empty file in place of the old one.
    await pipeline(parts, createWriteStream(draft, { flags: 'wx', mode: 0o600, flush: true }));
    await rename(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
}
