import { csvRows } from './csv-rows.js';
import type { Header } from './header.js';
import type { SourceRow } from './source-row.js';
import type { TextFile } from './text-file.js';

/** Each row as an object under the header's own headings, without the empty ones and repeats of the header. */
export async function* tableRows(file: TextFile, header: Header): AsyncGenerator<SourceRow> {
  const { headings } = header;

  for await (const source of csvRows(file, header)) {
    if ('problem' in source) {
      yield source;
      continue;
    }

    const { row, value: cells } = source;
    const width = cells.findLastIndex((cell) => cell.trim() !== '') + 1;

    if (width > headings.length) {
      yield { row, problem: `The row has ${width} cells and the header ${headings.length}. Is a quote missing?` };
    } else if (width > 0 && !cells.every((cell, index) => cell === headings[index])) {
      yield { row, value: Object.fromEntries(cells.map((cell, index) => [headings[index] ?? '', unguard(cell)])) };
    }
  }
}

/** Exports put an apostrophe before what a spreadsheet would take for a formula. */
function unguard(cell: string): string {
  return cell.replace(/^'(?=[=+@＝＋＠－-])/, '');
}
