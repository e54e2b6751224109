import { isAtMostDeep } from '../../../../../contract/schemas/fields.js';
import { TOO_DEEP } from './json-entry.js';
import { listRows } from './json-list.js';
import { MAX_ENTRY_DEPTH, MAX_ROW_LENGTH } from './limits.js';
import { isObject, parseJson, type SourceRow } from './source-row.js';
import type { TextFile } from './text-file.js';

/** The reader for a file that has one object a line, a list of them, or such a list under `users`. */
export async function jsonReader(file: TextFile): Promise<() => AsyncGenerator<SourceRow>> {
  return (await hasObjectPerLine(file)) ? () => lineRows(file) : () => listRows(file);
}

/** Looks past a damaged first line, and past lines that are too long, which are only bad rows. */
async function hasObjectPerLine(file: TextFile): Promise<boolean> {
  let isFirst = true;

  for await (const line of file.lines()) {
    const text = line.trim();
    const value = parseJson(text);

    if (text === '') {
      continue;
    }

    if (isObject(value)) {
      return !isFirst || !Array.isArray(value.users);
    }

    const isDocument = isFirst ? /^\[|^\{$|"users"\s*:/.test(text) : line.length <= MAX_ROW_LENGTH;

    if (isDocument) {
      return false;
    }

    isFirst = false;
  }

  return false;
}

async function* lineRows(file: TextFile): AsyncGenerator<SourceRow> {
  let row = 0;

  for await (const line of file.lines()) {
    row += 1;

    if (line.length > MAX_ROW_LENGTH) {
      yield { row, problem: 'The line is longer than the limit of 1 MiB.' };
    } else if (line.trim() !== '') {
      yield parseLine(row, line);
    }
  }
}

function parseLine(row: number, line: string): SourceRow {
  const value = parseJson(line.trim().replace(/,$/, ''));

  if (value === undefined) {
    return { row, problem: 'The line is not valid JSON.' };
  }

  return isAtMostDeep(value, MAX_ENTRY_DEPTH) ? { row, value } : { row, problem: TOO_DEEP };
}
