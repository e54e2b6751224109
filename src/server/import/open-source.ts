import { ApiError } from '../http/api-error.js';
import { dateOrdersIn, type DateOrder } from './files/dates.js';
import { Fields } from './files/fields.js';
import { jsonRows } from './files/json-rows.js';
import { isObject, type SourceRow } from './files/source-row.js';
import { findHeader, tableRows } from './files/table.js';
import { TextFile, unreadable } from './files/text-file.js';
import { ailita } from './formats/ailita.js';
import { auth0 } from './formats/auth0.js';
import { django } from './formats/django.js';
import { firebase, missingHashConfig } from './formats/firebase.js';
import type { Format } from './formats/format.js';
import { keycloak } from './formats/keycloak.js';
import { clerk, spreadsheet, supabase } from './formats/tables.js';
import { parseHashConfig } from './hashes/firebase-hash.js';
import { checkMember, type CheckedMember } from './incoming-member.js';

const HEAD_LENGTH = 128 * 1024;
const ROWS_TO_RECOGNISE = 200;

/** As it is when copied from a chat or a manual. */
const WRAPPED_JSON = /^\s*(?:(?:```|\/\/|\/\*|#).*\r?\n\s*){1,20}(?:\[\s*)?\{\s*"/;

export type MemberEntry = SourceRow<CheckedMember | 'deleted'>;

/** A file whose format is known. */
export interface Source {
  format: string;
  ignoredColumns: string[];
  entries(): AsyncGenerator<MemberEntry>;
  /** How far `entries` has come, from 0 to 1. */
  progress(): number;
}

interface Layout {
  format: Format;
  ignoredColumns: string[];
  rows(): AsyncGenerator<SourceRow>;
}

/** Recognises a file from its content. Throws if it cannot be read at all, before anything is imported. */
export async function openSource(path: string, hashConfigText?: string): Promise<Source> {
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

  const isJson = /^\s*(\{|\[\s*([{\]]|null|$))/.test(head);
  const { format, ignoredColumns, rows } = isJson ? await jsonLayout(file, head) : tableLayout(file, head);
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

  return { format: format.name, ignoredColumns, entries, progress: () => file.progress };
}

function tableLayout(file: TextFile, head: string): Layout {
  const header = findHeader(head);
  const headings = Object.fromEntries(header.headings.map((heading) => [heading, '']));

  return {
    format: [clerk(), supabase()].find((format) => format.recognises(headings)) ?? spreadsheet(),
    ignoredColumns: header.headings.filter((heading, index) => heading && !header.columns[index]),
    rows: () => tableRows(file, header),
  };
}

/** It reads on after the format is known, so that a short file which is broken is refused whole. */
async function jsonLayout(file: TextFile, head: string): Promise<Layout> {
  const formats = [ailita, django, firebase, keycloak, supabase(), auth0];
  const rows = () => jsonRows(file, head);
  let format: Format | undefined;

  for await (const source of rows()) {
    const value = 'value' in source && source.value;

    format ??= isObject(value) ? formats.find((candidate) => candidate.recognises(value)) : undefined;

    if (source.row >= ROWS_TO_RECOGNISE) {
      break;
    }
  }

  if (!format) {
    throw unreadable(
      'The format is unknown: the file is JSON, but lists no members as Auth0, Firebase, Supabase, Keycloak, Django or ailita do.',
    );
  }

  return { format, ignoredColumns: [], rows };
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
