import type { ImportReport, ImportRowError, ImportWarning } from '../contract/import.js';

export interface ImportOutcome {
  report: ImportReport;
  /** All of them, where the report has only the first. */
  errors: Iterable<ImportRowError>;
  warnings: Iterable<ImportWarning>;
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

function* asJson({ report, errors, warnings, cause }: ImportOutcome): Generator<string> {
  const { imported, skipped, externalIdsSet, stoppedAtRow: row, stoppedInFile: file } = report;
  const stopped = row === undefined ? undefined : { file, row, message: cause };

  yield JSON.stringify({ imported, skipped, externalIdsSet, stopped }, null, 2).slice(0, -'\n}'.length);
  yield* jsonList('errors', errors);
  yield* report.warningCount > 0 ? jsonList('warnings', warnings) : [];
  yield '\n}\n';
}

function* jsonList(name: string, items: Iterable<object>): Generator<string> {
  let separator = '';

  yield `,\n  "${name}": [`;

  for (const item of items) {
    yield `${separator}\n${JSON.stringify(item, null, 2)}`.replaceAll('\n', '\n    ');
    separator = ',';
  }

  yield separator ? '\n  ]' : ']';
}

function* asText({ report, errors, warnings, cause }: ImportOutcome, isDryRun: boolean): Generator<string> {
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
    ...(report.externalIdsSet ? [`  ${report.externalIdsSet} imported earlier, who get their external id`] : []),
    `errors    ${errorCount}`,
  ].map(asLine);

  yield* listed(errors);

  if (report.warningCount > 0) {
    yield asLine(`warnings  ${report.warningCount}`);
    yield* listed(warnings);
  }

  if (stoppedAtRow !== undefined) {
    yield asLine(`stopped   at ${placeOf(report.stoppedInFile, stoppedAtRow)}: ${cause}`);
  }
}

function* listed(lines: Iterable<ImportWarning>): Generator<string> {
  for (const { file, row, message } of lines) {
    yield asLine(`  ${[placeOf(file, row), message].filter(Boolean).join(': ')}`);
  }
}

function placeOf(file: string | undefined, row: number | undefined): string {
  return [file, row && `row ${row}`].filter(Boolean).join(', ');
}

/** Messages quote the file, whose control characters must not reach the terminal. */
function asLine(text: string): string {
  return `${text.replace(/\p{Cc}/gu, ' ')}\n`;
}
