import { deserialize, serialize } from 'node:v8';
import type Sqlite from 'better-sqlite3';
import type { Identity } from './formats/format.js';
import { withoutPassword } from './formats/left-behind.js';
import type { IncomingMember } from './incoming-member.js';
import { mergeEntries } from './merge-entries.js';
import type { Entry, OpenFile } from './open-file.js';
import { openScratchDatabase } from './scratch-database.js';

type IncomingEntry = Entry<IncomingMember>;

const LACKS = {
  passwords:
    "This is Auth0's export of profiles, which has no passwords, so everyone arrives without one. " +
    "Ask Auth0's support for the password hashes, and import both files together.",
  profiles:
    "This is Auth0's export of password hashes. It has no names, no second factors (MFA), and does not say who is blocked, " +
    'so everyone arrives active. Export the profiles too, and import both files together.',
};

const SCHEMA = `
  create table rows (file integer, row integer, id text, email text, entry blob, primary key (file, row));
  create index rows_by_id on rows (id);
  create index rows_by_email on rows (email)`;

/** Two accounts may share an address, so that only joins rows of which one has no id. */
const TAKE_PARTNER = `
  delete from rows where rowid = (
    select rowid from rows
    where +file = :file and (id = :id or (email = :email and (id is null or :id is null)))
    order by id = :id desc, row limit 1
  ) returning entry`;

/** What to warn of where only one of Auth0's two files is given. */
export function missingParts(files: OpenFile[]): string[] {
  const parts = new Set(files.filter(isJoined).map(({ part }) => part));

  if (parts.size !== 1 || parts.has(undefined)) {
    return [];
  }

  return [parts.has('passwords') ? LACKS.profiles : LACKS.passwords];
}

function isJoined({ format }: OpenFile): boolean {
  return format.name === 'auth0';
}

/** Makes one member of their rows in Auth0's several files. All files but the first wait on disk. */
export class FileJoin {
  readonly #files: OpenFile[];
  readonly #statements;
  readonly #database: Sqlite.Database | undefined;

  constructor(files: OpenFile[]) {
    this.#files = files.filter(isJoined);
    this.#database = this.#files.length > 1 ? openScratchDatabase(SCHEMA) : undefined;
    this.#statements = this.#database && {
      insert: this.#database.prepare('insert into rows values (:file, :row, :id, :email, :entry)'),
      takePartner: this.#database.prepare<object, Buffer>(TAKE_PARTNER).pluck(),
      takeOwn: this.#database.prepare('delete from rows where file = ? and row = ?'),
    };
  }

  async prepare(): Promise<void> {
    for (const [file, open] of [...this.#files.entries()].slice(1)) {
      for await (const { blame, ...entry } of open.entries()) {
        const kept = 'problem' in entry && blame ? { ...entry, problem: blame(entry.problem) } : entry;

        this.#statements?.insert.run({ file, row: entry.row, ...keysOf(entry), entry: serialize(kept) });
      }
    }
  }

  /** Without the members who came with an earlier file. */
  async *entriesOf(open: OpenFile): AsyncGenerator<IncomingEntry> {
    const position = this.#files.indexOf(open);
    const statements = position < 0 ? undefined : this.#statements;

    for await (const entry of open.entries()) {
      if (!statements) {
        yield entry;
      } else if (position === 0 || statements.takeOwn.run(position, entry.row).changes > 0) {
        yield this.#joined(entry, position);
      }
    }
  }

  #joined(entry: IncomingEntry, position: number): IncomingEntry {
    const parts = new Set([this.#files[position]?.part]);
    let whole = entry;

    for (let file = position + 1; file < this.#files.length; file += 1) {
      const partner = this.#statements?.takePartner.get({ file, ...keysOf(whole) });

      if (partner) {
        whole = mergeEntries(whole, deserialize(partner));
        parts.add(this.#files[file]?.part);
      }
    }

    return { ...whole, warnings: [...(whole.warnings ?? []), ...this.#lacks(whole, parts)] };
  }

  #lacks(entry: IncomingEntry, found: Set<OpenFile['part']>): string[] {
    const misses = (part: OpenFile['part']) => !found.has(part) && this.#files.some((file) => file.part === part);

    if (found.has('passwords') && misses('profiles')) {
      return [
        'The profiles have no row for this member, so it is not known if they were blocked or had a second factor.',
      ];
    }

    // Whoever signed in through another provider never had a password.
    return found.has('profiles') && misses('passwords') && keysOf(entry).id?.startsWith('auth0|')
      ? [withoutPassword('the password hashes have no row for them')]
      : [];
  }

  close(): void {
    this.#database?.close();
  }
}

function keysOf(entry: IncomingEntry): { id: string | null; email: string | null } {
  const found = 'problem' in entry ? entry.identity : entry.value;
  const { sourceId, email }: Partial<Identity> = typeof found === 'object' ? found : {};

  // A file made for Auth0's bulk import has its ids without the prefix.
  return { id: sourceId ? sourceId.replace(/^(?!.*\|)/, 'auth0|') : null, email: email?.toLowerCase() || null };
}
