import type { ImportReport, ImportRowError } from '../contract/import.js';

export interface ImportOutcome {
  report: ImportReport;
  /** All of them, where the report has only the first. */
  errors: Iterable<ImportRowError>;
  /** Why it stopped midway, if it did. */
  cause?: string;
}

/** Prints piece by piece, since the errors may not fit in memory. It resolves once the process may exit. */
export async function printReport(
  outcome: ImportOutcome,
  options: { json?: boolean; dryRun?: boolean },
): Promise<void> {
  const pieces = options.json ? asJson(outcome) : asText(outcome, options.dryRun ?? false);

  // As console.log does, so that `| head` is no failure.
  process.stdout.on('error', () => undefined);

  for (const piece of pieces) {
    await new Promise((resolve) => process.stdout.write(piece, resolve));
  }
}

function* asJson({ report: { imported, skipped, stoppedAtRow }, errors, cause }: ImportOutcome): Generator<string> {
  const stopped = stoppedAtRow === undefined ? undefined : { row: stoppedAtRow, message: cause };
  const withoutErrors = JSON.stringify({ imported, skipped, stopped, errors: [] }, null, 2);
  let separator = '';

  yield withoutErrors.slice(0, withoutErrors.lastIndexOf(']'));

  for (const error of errors) {
    yield `${separator}\n${JSON.stringify(error, null, 2)}`.replaceAll('\n', '\n    ');
    separator = ',';
  }

  yield separator ? '\n  ]\n}\n' : ']\n}\n';
}

function* asText({ report, errors, cause }: ImportOutcome, isDryRun: boolean): Generator<string> {
  const { format, imported, skipped, errorCount, ignoredColumns, roles, unverified, stoppedAtRow } = report;

  yield* [
    `format    ${format}`,
    ...(ignoredColumns ? [`not read  ${ignoredColumns.join(', ')}`] : []),
    `imported  ${imported}${isDryRun ? ' (dry run: nothing was changed)' : ''}`,
    ...roles.map(({ name, members }) => `  ${members} with the role ${name}`),
    ...(report.invited ? [`  ${report.invited} only invited, who need their invitation sent again`] : []),
    ...(unverified > 0
      ? [`  ${unverified} unverified, who keep their password and factors only by signing in with it`]
      : []),
    `skipped   ${skipped}`,
    `errors    ${errorCount}`,
  ].map(asLine);

  for (const { row, message } of errors) {
    yield asLine(`  row ${row}: ${message}`);
  }

  if (stoppedAtRow !== undefined) {
    yield asLine(`stopped   at row ${stoppedAtRow}: ${cause}`);
  }
}

/** Messages quote the file, whose control characters must not reach the terminal. */
function asLine(text: string): string {
  return `${text.replace(/\p{Cc}/gu, ' ')}\n`;
}
