import type { KnownColumns } from './files/columns.js';
import { excerpt } from './files/excerpt.js';
import { Fields } from './files/fields.js';
import { findHeader, HEADING_SHOWN } from './files/header.js';
import { jsonReader } from './files/json-rows.js';
import { isObject, type SourceRow } from './files/source-row.js';
import { tableRows } from './files/table.js';
import { unreadable, type TextFile } from './files/text-file.js';
import { ailita } from './formats/ailita.js';
import { auth0 } from './formats/auth0.js';
import { django } from './formats/django.js';
import { firebase } from './formats/firebase.js';
import type { Format } from './formats/format.js';
import { keycloak } from './formats/keycloak.js';
import { clerk, spreadsheet, supabase } from './formats/tables.js';

const ROWS_TO_RECOGNISE = 200;

/** Which product wrote a file, and how its rows are read. */
export interface Layout {
  format: Format;
  ignoredColumns: string[];
  firstRow: number;
  rows(): AsyncGenerator<SourceRow>;
}

export async function tableLayout(file: TextFile, known: KnownColumns): Promise<Layout> {
  const header = await findHeader(file, known);
  const headings = Object.fromEntries(header.headings.map((heading) => [heading, '']));
  const ignored = header.headings.filter((heading, index) => heading && !header.columns[index]);

  return {
    format: [clerk(known), supabase(known)].find((format) => format.recognises(headings)) ?? spreadsheet(known),
    ignoredColumns: ignored.map((heading) => excerpt(heading, HEADING_SHOWN)),
    firstRow: header.row + 1,
    rows: () => tableRows(file, header),
  };
}

/** It reads on after the format is known, so that a short file which is broken is refused whole. */
export async function jsonLayout(file: TextFile, known: KnownColumns): Promise<Layout> {
  const formats = [ailita, django, firebase, keycloak, supabaseAsJson(known), auth0];
  const rows = await jsonReader(file);
  let format: Format | undefined;
  let firstProblem = '';

  for await (const source of rows()) {
    if ('problem' in source) {
      firstProblem ||= ` Row ${source.row}: ${source.problem}`;
    } else if (isObject(source.value)) {
      const { value } = source;

      format ??= formats.find((candidate) => candidate.recognises(value));
    }

    if (source.row >= ROWS_TO_RECOGNISE) {
      break;
    }
  }

  if (!format) {
    throw unreadable(
      'The format is unknown: the file is JSON, but lists no members as Auth0, Firebase, Supabase, Keycloak, Django or ailita do.' +
        firstProblem,
    );
  }

  return { format, ignoredColumns: [], firstRow: 1, rows };
}

/** A table's format remembers every heading that it meets, and in JSON each row can bring new ones. */
function supabaseAsJson(known: KnownColumns): Format {
  const format = supabase(known);

  return {
    ...format,

    read({ values, dateOrder }, hashConfig) {
      const byColumn = Object.entries(values).map(([key, value]) => [known.columnOf(key) ?? '', value]);

      return format.read(new Fields(Object.fromEntries(byColumn), dateOrder), hashConfig);
    },
  };
}
