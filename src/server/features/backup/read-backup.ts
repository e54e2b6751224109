import { createHash } from 'node:crypto';
import {
  BackupFileError,
  damaged,
  end,
  FORMAT_VERSION,
  header,
  isRow,
  notABackup,
  signature,
  tableStart,
  type Entry,
  type Header,
} from './format.js';
import { readLines } from './read-lines.js';

/** Reads the first line alone, so it says nothing of the rest. */
export async function readHeader(file: string): Promise<Header> {
  for await (const line of readLines(file)) {
    return parseHeader(file, parseJson(line));
  }

  throw notABackup(file);
}

/** Gives the tables and their rows. The file is known to be whole only once this has ended without an error. */
export async function* readEntries(file: string): AsyncGenerator<Entry> {
  const checksum = createHash('sha256');
  let number = 0;
  let width: number | undefined;
  let hasEnded = false;

  for await (const line of readLines(file)) {
    const value = parseJson(line);

    number += 1;

    if (hasEnded) {
      throw damaged(file, `line ${number} comes after its end`);
    }

    if (number === 1) {
      parseHeader(file, value);
    } else if (isRow(value) && value.length === width) {
      yield value;
    } else {
      const mark = tableStart.or(end).safeParse(value).data;

      if (!mark) {
        throw damaged(file, `line ${number} is neither a table nor one of its rows`);
      }

      if ('table' in mark) {
        width = mark.columns.length;
        yield mark;
      } else if (mark.sha256 === checksum.copy().digest('hex')) {
        hasEnded = true;
      } else {
        throw damaged(file, 'its checksum does not match, so it was changed after it was written');
      }
    }

    checksum.update(line);
  }

  if (!hasEnded) {
    throw damaged(file, 'it is cut short');
  }
}

function parseHeader(file: string, value: unknown): Header {
  const signed = signature.safeParse(value).data;

  if (!signed) {
    throw notABackup(file);
  }

  if (signed.version > FORMAT_VERSION) {
    throw new BackupFileError(file, `is in format ${signed.version}, from ailita ${signed.release}. Upgrade ailita.`);
  }

  const parsed = header.safeParse(value);

  if (!parsed.success) {
    throw damaged(file, `its header has no valid "${parsed.error.issues[0]?.path.join('.')}"`);
  }

  return parsed.data;
}

function parseJson(line: Buffer): unknown {
  try {
    return JSON.parse(line.toString('utf8'));
  } catch {
    return undefined;
  }
}
