import type {
  ImportPreviewRow,
  ImportProgress,
  ImportReport,
  ImportRowError,
  ImportWarning,
} from '../../../../contract/import.js';
import { MOST_ROLES, USER } from '../../../core/roles/roles.js';
import type { Services } from '../../../platform/services.js';
import { detach, excerpt } from './files/excerpt.js';
import type { BatchPlan } from './batch-planner.js';
import type { Place } from './open-file.js';
import type { MemberEntry, Source } from './open-source.js';
import type { Admitted } from './write-members.js';

const PREVIEW_SIZE = 5;
const MAX_ERRORS = 1000;
const MAX_MESSAGE_LENGTH = 1000;

interface Listeners {
  onError?: (error: ImportRowError) => void;
  onWarning?: (warning: ImportWarning) => void;
}

/** Adds up the batches of an import. Its size is bounded, whatever the file's is. */
export class RunningReport {
  readonly #report: ImportReport;
  /** The first row that no batch has dealt with. */
  #next: Place;

  constructor(
    private readonly services: Services,
    private readonly source: Source,
    private readonly listeners: Listeners,
  ) {
    const { format, ignoredColumns, start, warnings } = source;

    this.#next = start;
    this.#report = {
      format,
      imported: 0,
      skipped: 0,
      errors: [],
      errorCount: 0,
      warnings: [],
      warningCount: 0,
      preview: [],
      roles: [],
      unverified: 0,
      ...(ignoredColumns.length > 0 && { ignoredColumns }),
    };

    warnings.forEach((warning) => this.#addWarning(warning));
  }

  get progress(): ImportProgress {
    return { progress: this.source.progress(), imported: this.#report.imported, nextRow: this.#next.row };
  }

  get finished(): ImportReport {
    return this.#report;
  }

  get stopped(): ImportReport {
    const { file, row } = this.#next;

    return { ...this.#report, stoppedAtRow: row, ...(file && { stoppedInFile: file }) };
  }

  add(entries: MemberEntry[], { admitted, identified, skipped, errors, warnings }: BatchPlan): void {
    const report = this.#report;
    const last = entries.at(-1);

    this.#next = last ? { file: last.file, row: last.row + 1 } : this.#next;

    report.imported += admitted.length;
    report.skipped += skipped;
    report.errorCount += errors.length;
    report.preview.push(
      ...admitted.slice(0, PREVIEW_SIZE - report.preview.length).map((each) => previewOf(this.services, each)),
    );

    admitted.forEach((each) => countNoteworthy(report, each));
    errors.forEach((error) => this.#addError(error));
    warnings.forEach((warning) => this.#addWarning(warning));

    if (identified.length > 0) {
      report.externalIdsSet = (report.externalIdsSet ?? 0) + identified.length;
    }
  }

  #addError({ message, ...place }: ImportRowError): void {
    const error = { ...place, message: excerpt(message, MAX_MESSAGE_LENGTH) };

    if (this.#report.errors.length < MAX_ERRORS) {
      this.#report.errors.push(error);
    }

    this.listeners.onError?.(error);
  }

  #addWarning({ message, ...place }: ImportWarning): void {
    const warning = { ...place, message: excerpt(message, MAX_MESSAGE_LENGTH) };

    this.#report.warningCount += 1;

    if (this.#report.warnings.length < MAX_ERRORS) {
      this.#report.warnings.push(warning);
    }

    this.listeners.onWarning?.(warning);
  }
}

/** What whoever imports should know of before they do. */
function countNoteworthy(report: ImportReport, { member, grants }: Admitted): void {
  const hasCredentials = Boolean(member.passwordHash || member.factors?.length);

  report.unverified += Number(hasCredentials && !member.isVerified);

  if (member.status === 'INVITED') {
    report.invited = (report.invited ?? 0) + 1;
  }

  for (const { role } of grants.filter((grant) => grant.role.name !== USER)) {
    const counted = report.roles.find(({ name }) => name === role.name);

    // A dry run creates no roles, so each of its batches may name as many new ones as a tenant can have.
    if (counted) {
      counted.members += 1;
    } else if (report.roles.length < MOST_ROLES) {
      report.roles.push({ name: detach(role.name), members: 1 });
    }
  }
}

function previewOf(
  { builtInFactors }: Services,
  { member: { email, firstName, lastName, passwordHash, factors = [] } }: Admitted,
): ImportPreviewRow {
  const methods = factors.map(({ method }) => method);

  return {
    email: detach(email),
    firstName: detach(firstName),
    lastName: detach(lastName),
    hasPassword: Boolean(passwordHash),
    ...Object.assign({}, ...builtInFactors.map(({ previewFields }) => previewFields?.(methods))),
  };
}
