import { parse } from 'yaml';
import { isAtMostDeep } from '../../../../../contract/schemas/fields.js';
import { MAX_ENTRY_DEPTH } from './limits.js';
import type { SourceRow } from './source-row.js';
import type { TextFile } from './text-file.js';

/** The parser takes far more memory than its text. */
const MAX_LENGTH = 128 * 1024;

/** The entries of a YAML list as Django writes one. Each begins with a dash at the margin, and is parsed alone. */
export async function* yamlRows(file: TextFile): AsyncGenerator<SourceRow> {
  let [row, text] = [0, ''];

  for await (const line of file.lines()) {
    if (line.startsWith('- ')) {
      yield* row > 0 ? [parseEntry(row, text)] : [];
      [row, text] = [row + 1, ''];
    }

    text += text.length > MAX_LENGTH ? '' : `${line}\n`;
  }

  yield parseEntry(row, text);
}

function parseEntry(row: number, text: string): SourceRow {
  if (text.length > MAX_LENGTH) {
    return { row, problem: 'The entry is longer than the limit of 128 KiB.' };
  }

  try {
    const value: unknown = parse(text, { logLevel: 'error', maxAliasCount: 10 })[0];

    if (isAtMostDeep(value, MAX_ENTRY_DEPTH)) {
      return { row, value };
    }
  } catch {
    // The parser's own message would quote the text, which may hold a secret.
  }

  return { row, problem: 'The entry is not valid YAML.' };
}
