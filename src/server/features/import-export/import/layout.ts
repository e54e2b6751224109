import type { KnownColumns } from './files/columns.js';
import { excerpt } from './files/excerpt.js';
import { firebaseCsvRows, firebaseDelimiter } from './files/firebase-csv.js';
import { findHeader, firstCells, HEADING_SHOWN } from './files/header.js';
import { jsonReader } from './files/json-rows.js';
import { isObject, type SourceRow } from './files/source-row.js';
import { dumpedRows } from './files/sql-dump.js';
import { tableRows } from './files/table.js';
import { unreadable, type TextFile } from './files/text-file.js';
import { ailita } from './formats/ailita.js';
import { auth0, auth0PartOf, auth0Table } from './formats/auth0.js';
import { django } from './formats/django.js';
import { firebase } from './formats/firebase.js';
import type { Format } from './formats/format.js';
import { keycloak } from './formats/keycloak.js';
import { SUPABASE_TABLES, supabaseDump } from './formats/supabase-dump.js';
import { authjs, clerk, spreadsheet, supabase } from './formats/tables.js';

const HEAD_LENGTH = 128 * 1024;
const ROWS_TO_RECOGNISE = 200;

/** As it is when copied from a chat or a manual. */
const WRAPPED_JSON = /^\s*(?:(?:```|\/\/|\/\*|#).*\r?\n\s*){1,20}(?:\[\s*)?\{\s*"/;

const SQL_DUMP = /^\s*(--\s*(--\s*)?(PostgreSQL database|Data for)|SET \w+ = |(COPY|INSERT INTO) "?auth"?\.)/;

/** Which product wrote a file, and how its rows are read. */
export interface Layout {
  format: Format;
  /** Where the file is one of Auth0's two. */
  part?: 'passwords' | 'profiles';
  ignoredColumns: string[];
  firstRow: number;
  rows(): AsyncGenerator<SourceRow>;
}

/** Recognises a file from its content. */
export async function layoutOf(file: TextFile, known: KnownColumns): Promise<Layout> {
  const head = await file.head(HEAD_LENGTH);
  const plain = (format: Format, rows: Layout['rows']): Layout => ({ format, ignoredColumns: [], firstRow: 1, rows });

  if (head.trim() === '') {
    throw unreadable('The file is empty.');
  }

  if (WRAPPED_JSON.test(head)) {
    throw unreadable(
      'The file begins with a comment or a code fence, which JSON does not allow. Leave only the JSON in it.',
    );
  }

  if (/^\s*(\{|\[\s*([{\]]|null|$))/.test(head)) {
    return jsonLayout(file, known);
  }

  if (/^\s*(<\?xml[^>]*>\s*)?<django-objects/.test(head)) {
    const { djangoXmlRows } = await import('./files/django-xml.js');

    return plain(django, () => djangoXmlRows(file));
  }

  if (/^\s*(---\n)?- (model|fields):/.test(head)) {
    const { yamlRows } = await import('./files/yaml-rows.js');

    return plain(django, () => yamlRows(file));
  }

  if (SQL_DUMP.test(head)) {
    const rows = () => dumpedRows(file, SUPABASE_TABLES);
    const trial = rows();

    // A dump of something else is refused whole.
    await trial.next();
    await trial.return(undefined);

    return plain(supabaseDump(known), rows);
  }

  try {
    return await tableLayout(file, known);
  } catch (error) {
    const delimiter = firebaseDelimiter(head);

    if (!delimiter) {
      throw error;
    }

    return plain(firebase, () => firebaseCsvRows(file, delimiter));
  }
}

async function tableLayout(file: TextFile, known: KnownColumns): Promise<Layout> {
  const header = await findHeader(file, known);
  const ignored = header.headings.filter((heading, index) => heading && !header.columns[index]);

  // Auth0's headings are chosen by whoever exports, so only the cells tell.
  const row = await firstCells(file, header);
  const format =
    [clerk(known), supabase(known), auth0Table(known)].find((candidate) => candidate.recognises(row)) ??
    spreadsheet(known);

  return {
    format,
    part: format.name === 'auth0' && !header.columns.includes('passwordHash') ? 'profiles' : undefined,
    ignoredColumns: ignored.map((heading) => excerpt(heading, HEADING_SHOWN)),
    firstRow: header.row + 1,
    rows: () => tableRows(file, header),
  };
}

/** It reads on after the format is known, so that a short file which is broken is refused whole. */
async function jsonLayout(file: TextFile, known: KnownColumns): Promise<Layout> {
  const tables = [supabase(known), clerk(known), authjs(known)];
  const formats = [ailita, django, firebase, keycloak, ...tables, auth0, auth0Table(known)];
  const rows = await jsonReader(file);
  const parts = new Set<Layout['part']>();
  let format: Format | undefined;
  let firstProblem = '';

  for await (const source of rows()) {
    if ('problem' in source) {
      firstProblem ||= ` Row ${source.row}: ${source.problem}`;
    } else if (isObject(source.value)) {
      const { value } = source;

      format ??= formats.find((candidate) => candidate.recognises(value));
      parts.add(auth0PartOf(value));
    }

    if (source.row >= ROWS_TO_RECOGNISE) {
      break;
    }
  }

  if (!format) {
    throw unreadable(
      'The format is unknown: the file is JSON, but lists no members as Auth0, Auth.js, Clerk, Firebase, Supabase, Keycloak, Django or ailita do.' +
        firstProblem,
    );
  }

  const part = format.name === 'auth0' && parts.size === 1 ? [...parts][0] : undefined;

  return { format, part, ignoredColumns: [], firstRow: 1, rows };
}
