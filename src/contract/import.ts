/** A row that was not imported. */
export interface ImportRowError {
  /** Only if the import has several files. */
  file?: string;
  /** As a spreadsheet numbers it; the line in a file of one object a line; the position, from 1, in a JSON list. */
  row: number;
  message: string;
}

/** Something that does not come along, though the import goes on. Without `row`, it is about a whole file. */
export interface ImportWarning {
  file?: string;
  row?: number;
  message: string;
}

export interface ImportPreviewRow {
  email: string;
  firstName: string;
  lastName: string;
  hasPassword: boolean;
  hasTotp: boolean;
}

/** The fields of a preview row that a factor fills in. */
export type FactorPreviewFields = Pick<ImportPreviewRow, 'hasTotp'>;

/** What an import did, or after a dry run what it would do. */
export interface ImportReport {
  /** `spreadsheet`, `auth0`, `authjs`, `clerk`, `firebase`, `supabase`, `keycloak`, `django` or `ailita`. Several have commas between them. */
  format: string;
  imported: number;
  /** Members who are here already, repeat an earlier row, or were deleted at the source. */
  skipped: number;
  /** Over HTTP, the first 1,000. */
  errors: ImportRowError[];
  errorCount: number;
  /** Over HTTP, the first 1,000. */
  warnings: ImportWarning[];
  warningCount: number;
  /** How many of the skipped were imported earlier without an external id and now get theirs, if any. */
  externalIdsSet?: number;
  /** The first five who are imported. */
  preview: ImportPreviewRow[];
  /** How many get each role other than USER. */
  roles: { name: string; members: number }[];
  /** How many bring a password or factor with an unverified email, and lose them if they first sign in without that password. */
  unverified: number;
  /** How many are only invited, if any are. Their old links do not work here, and nobody is emailed. */
  invited?: number;
  /** The headings of a table's columns that were not read, if there are any. */
  ignoredColumns?: string[];
  /** Only if the import stopped midway. The report covers the rows before this one. */
  stoppedAtRow?: number;
  /** The file that this row is in, if there are several. */
  stoppedInFile?: string;
}

/** How far an import has come. */
export interface ImportProgress {
  /** From 0 to 1. */
  progress: number;
  /** How many members are in so far. The first line does not have it. */
  imported?: number;
  /** The first row that is still to come. The first line does not have it. */
  nextRow?: number;
}

/** One line of the answer to `POST /users/import`. The last is a report, or an error that follows the report so far. */
export type ImportLine = ImportProgress | { report: ImportReport } | { error: string; message: string };
