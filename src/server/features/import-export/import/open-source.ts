import type { ImportWarning } from '../../../../contract/import.js';
import { parseHashConfig } from '../../../core/passwords/foreign-hashes/firebase-hash.js';
import { ApiError } from '../../../platform/http/api-error.js';
import type { Services } from '../../../platform/services.js';
import { knownColumns } from './files/columns.js';
import { Spool } from './files/spool.js';
import { checkMember, type CheckedMember, type IncomingMember } from './incoming-member.js';
import { FileJoin, missingParts } from './join-files.js';
import { attempt, openFile, type Entry, type InputFile, type OpenFile, type Place } from './open-file.js';

export type MemberEntry = Entry<CheckedMember>;

/** The files of one import, whose formats are known. */
export interface Source {
  format: string;
  ignoredColumns: string[];
  /** About whole files. */
  warnings: ImportWarning[];
  /** The first row that can hold a member. */
  start: Place;
  entries(): AsyncGenerator<MemberEntry>;
  /** How far `entries` has come, from 0 to 1. */
  progress(): number;
  /** The same, in bytes. */
  bytesRead(): number;
  close(): void;
}

export interface SourceOptions {
  /** Firebase's password hash parameters. */
  hashConfig?: string;
  encoding?: string;
  /** The most that the files may unpack to. */
  maxMebibytes?: number;
}

/** Recognises each file from its content. Throws if one cannot be read at all, before anything is imported. */
export async function openSource(services: Services, inputs: InputFile[], options: SourceOptions): Promise<Source> {
  const keyColumn = services.builtInFactors.find(({ importedKeyColumn }) => importedKeyColumn)?.importedKeyColumn;
  const hashConfig = options.hashConfig === undefined ? undefined : parseHashConfig(options.hashConfig);
  const spool = new Spool(options.maxMebibytes);
  const reading = { known: knownColumns(keyColumn), spool, hashConfig, encoding: options.encoding };
  const files: OpenFile[] = [];

  for (const input of inputs) {
    const name = inputs.length > 1 ? input.name : undefined;

    try {
      files.push(await openFile(input.bytes, name, reading));
    } catch (error) {
      spool.close();

      throw name && error instanceof ApiError ? Object.assign(error, { message: `${name}: ${error.message}` }) : error;
    }
  }

  // Where one address has two accounts at Auth0, the one with a password comes first, whatever the order of the files.
  return sourceOf(
    files.toSorted((first, second) => Number(second.part === 'passwords') - Number(first.part === 'passwords')),
    spool,
  );
}

function sourceOf(files: OpenFile[], spool: Spool): Source {
  const size = files.reduce((sum, { text }) => sum + text.size, 0);
  const formats = new Set(files.map(({ format }) => format.name));
  const [first] = files;
  let current: OpenFile | undefined;
  let finishedBytes = 0;

  async function* entries(): AsyncGenerator<MemberEntry> {
    const join = new FileJoin(files);

    finishedBytes = 0;

    try {
      await join.prepare();

      for (current of files) {
        for await (const entry of join.entriesOf(current)) {
          yield checked(entry, current.format.name);
        }

        finishedBytes += current.text.size;
      }
    } finally {
      current = undefined;
      join.close();
    }
  }

  const bytesRead = () => finishedBytes + (current?.text.bytesRead ?? 0);

  return {
    format: [...formats].join(', '),
    ignoredColumns: [...new Set(files.flatMap(({ ignoredColumns }) => ignoredColumns))],
    warnings: [
      ...missingParts(files).map((message) => ({ message })),
      ...files.flatMap(({ name, warnings }) => warnings.map((message) => ({ ...(name && { file: name }), message }))),
    ],
    start: { file: first?.name, row: first?.firstRow ?? 1 },
    entries,
    progress: () => Math.min(1, bytesRead() / Math.max(1, size)),
    bytesRead,
    close: () => spool.close(),
  };
}

function checked(entry: Entry<IncomingMember>, format: string): MemberEntry {
  if ('problem' in entry) {
    return entry;
  }

  const { value, ...rest } = entry;
  const member = typeof value === 'string' ? value : attempt(() => checkMember(value, format));

  return member instanceof ApiError ? { ...rest, problem: member.message } : { ...rest, value: member };
}
