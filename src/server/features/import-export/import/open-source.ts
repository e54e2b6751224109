import { parseHashConfig } from '../../../core/passwords/foreign-hashes/firebase-hash.js';
import { ApiError } from '../../../platform/http/api-error.js';
import type { Services } from '../../../platform/services.js';
import { knownColumns } from './files/columns.js';
import { dateOrdersIn, type DateOrder } from './files/dates.js';
import { Fields } from './files/fields.js';
import { isObject, type SourceRow } from './files/source-row.js';
import { TextFile, unreadable } from './files/text-file.js';
import { firebase, missingHashConfig } from './formats/firebase.js';
import { checkMember, type CheckedMember } from './incoming-member.js';
import { jsonLayout, tableLayout } from './layout.js';

const HEAD_LENGTH = 128 * 1024;

/** As it is when copied from a chat or a manual. */
const WRAPPED_JSON = /^\s*(?:(?:```|\/\/|\/\*|#).*\r?\n\s*){1,20}(?:\[\s*)?\{\s*"/;

export type MemberEntry = SourceRow<CheckedMember | 'deleted'>;

/** A file whose format is known. */
export interface Source {
  format: string;
  ignoredColumns: string[];
  /** The number of the first row that can hold a member. */
  firstRow: number;
  entries(): AsyncGenerator<MemberEntry>;
  /** How far `entries` has come, from 0 to 1. */
  progress(): number;
  /** The same, in bytes. */
  bytesRead(): number;
}

/** Recognises a file from its content. Throws if it cannot be read at all, before anything is imported. */
export async function openSource({ builtInFactors }: Services, path: string, hashConfigText?: string): Promise<Source> {
  const hashConfig = hashConfigText === undefined ? undefined : parseHashConfig(hashConfigText);
  const file = await TextFile.open(path);
  const head = await file.head(HEAD_LENGTH);

  if (head.trim() === '') {
    throw unreadable('The file is empty.');
  }

  if (WRAPPED_JSON.test(head)) {
    throw unreadable(
      'The file begins with a comment or a code fence, which JSON does not allow. Leave only the JSON in it.',
    );
  }

  const known = knownColumns(builtInFactors.find(({ importedKeyColumn }) => importedKeyColumn)?.importedKeyColumn);
  const isJson = /^\s*(\{|\[\s*([{\]]|null|$))/.test(head);
  const { format, ignoredColumns, firstRow, rows } = await (isJson
    ? jsonLayout(file, known)
    : tableLayout(file, known));
  const { dateOrder, hasHashes } = await survey(file);

  if (format === firebase && hasHashes && !hashConfig) {
    throw missingHashConfig();
  }

  function read(row: number, value: unknown): MemberEntry[] {
    if (!isObject(value)) {
      return [{ row, problem: 'The entry is not a JSON object.' }];
    }

    try {
      const member = format.read(new Fields(value, dateOrder), hashConfig);

      return member === 'other' ? [] : [{ row, value: member === 'deleted' ? member : checkMember(member) }];
    } catch (error) {
      if (!(error instanceof ApiError)) {
        throw error;
      }

      return [{ row, problem: error.message }];
    }
  }

  async function* entries(): AsyncGenerator<MemberEntry> {
    for await (const source of rows()) {
      yield* 'problem' in source ? [source] : read(source.row, source.value);
    }
  }

  return {
    format: format.name,
    ignoredColumns,
    firstRow,
    entries,
    progress: () => file.progress,
    bytesRead: () => file.bytesRead,
  };
}

/** What any row may say about all the others. */
async function survey(file: TextFile): Promise<{ dateOrder?: DateOrder; hasHashes: boolean }> {
  const orders = new Set<DateOrder>();
  let hasHashes = false;
  let overlap = '';

  for await (const chunk of file.chunks()) {
    const text = overlap + chunk;

    dateOrdersIn(text).forEach((order) => orders.add(order));
    hasHashes ||= /"passwordHash"\s*:\s*"[^"]/.test(text);
    overlap = /[\s,;].*/s.exec(text.slice(-100))?.[0] ?? '';
  }

  return { dateOrder: orders.size === 1 ? [...orders][0] : undefined, hasHashes };
}
