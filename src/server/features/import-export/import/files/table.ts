import { csvRows } from './csv-rows.js';
import type { Header } from './header.js';
import type { SourceRow } from './source-row.js';
import type { TextFile } from './text-file.js';

/** A row that ends before one of these may have lost what protects its member. */
const PROTECTING_COLUMN = /^(password|status|active|suspended|banned|deleted)|secret$/i;

/** Each row as an object under the header's own headings, without the empty ones and repeats of the header. */
export async function* tableRows(file: TextFile, header: Header): AsyncGenerator<SourceRow> {
  const { headings } = header;
  let previousLength = headings.length;

  for await (const source of csvRows(file, header)) {
    if ('problem' in source) {
      yield source;
      continue;
    }

    const { row, value: cells } = source;
    const width = cells.findLastIndex((cell) => cell.trim() !== '') + 1;

    if (width > headings.length) {
      yield { row, problem: wrongCount(width, header) };
    } else if (width > 0 && !cells.every((cell, index) => cell === headings[index])) {
      const value = Object.fromEntries(cells.map((cell, index) => [headings[index] ?? '', unguard(cell)]));

      yield { row, value, ...(cells.length !== headings.length && misfit(cells.length, previousLength, header)) };
      previousLength = cells.length;
    }
  }
}

function wrongCount(count: number, { headings }: Header): string {
  const hint = count > headings.length ? 'Is a quote missing?' : 'Is a cell missing?';

  return `The row has ${count} ${count === 1 ? 'cell' : 'cells'} and the header ${headings.length}. ${hint}`;
}

/**
 * Programs leave out the empty cells at a row's end, or add one to every row, so such a row is read. But if it then makes no
 * sense, its cells have most likely slipped into the wrong columns.
 */
function misfit(count: number, previousCount: number, header: Header) {
  const mayBeHabit = count < header.headings.length || count === previousCount;
  const missing = header.headings.filter((_, at) => at >= count && PROTECTING_COLUMN.test(header.columns[at] ?? ''));
  const cause = wrongCount(count, header);

  return {
    blame: (problem: string) => (mayBeHabit ? `${cause} If not: ${problem}` : cause),
    warnings: missing.length > 0 ? [`${cause} It was read as having nothing for: ${missing.join(', ')}.`] : [],
  };
}

/** Exports put an apostrophe before what a spreadsheet would take for a formula. */
function unguard(cell: string): string {
  return cell.replace(/^'(?=[=+@＝＋＠－-])/, '');
}
