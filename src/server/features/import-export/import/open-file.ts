import type { HashConfig } from '../../../core/passwords/foreign-hashes/firebase-hash.js';
import { ApiError } from '../../../platform/http/api-error.js';
import type { Bytes } from './files/bytes.js';
import type { KnownColumns } from './files/columns.js';
import { dateOrdersIn, type DateOrder } from './files/dates.js';
import { Fields } from './files/fields.js';
import { isObject } from './files/source-row.js';
import type { Spool } from './files/spool.js';
import type { TextFile } from './files/text-file.js';
import { unpack } from './files/unpack.js';
import { firebase, missingHashConfig, REDACTED } from './formats/firebase.js';
import type { Identity } from './formats/format.js';
import type { IncomingMember } from './incoming-member.js';
import { layoutOf, type Layout } from './layout.js';

export interface InputFile {
  /** What the report calls it, if there are several. */
  name: string;
  bytes: Bytes;
}

export interface Reading {
  known: KnownColumns;
  spool: Spool;
  hashConfig?: HashConfig;
  encoding?: string;
}

export interface Place {
  /** Only where there are several. */
  file?: string;
  row: number;
}

export type Entry<Member> = Place & {
  warnings?: string[];
  /** See `SourceRow`. */
  blame?: (problem: string) => string;
} & ({ value: Member | 'deleted' | 'other' } | { problem: string; identity?: Identity });

/** A file whose format is known. */
export interface OpenFile extends Omit<Layout, 'rows'> {
  name?: string;
  text: TextFile;
  warnings: string[];
  entries(): AsyncGenerator<Entry<IncomingMember>>;
}

/** Throws if the file cannot be read at all. */
export async function openFile(bytes: Bytes, name: string | undefined, reading: Reading): Promise<OpenFile> {
  const { known, spool, hashConfig, encoding } = reading;
  const { text, warnings } = await unpack(bytes, spool, known, encoding);
  const { rows, ...layout } = await layoutOf(text, known);
  const { dateOrder, hasHashes } = await survey(text);
  const { format } = layout;

  if (format === firebase && hasHashes && !hashConfig) {
    throw missingHashConfig();
  }

  function read(place: Place, value: unknown): Entry<IncomingMember> | undefined {
    if (!isObject(value)) {
      return { ...place, problem: 'The entry is not a JSON object.' };
    }

    const fields = new Fields(value, dateOrder);
    const member = attempt(() => format.read(fields, hashConfig));

    if (member instanceof ApiError) {
      const identity = attempt(() => format.identify?.(fields));

      return { ...place, problem: member.message, identity: identity instanceof ApiError ? undefined : identity };
    }

    if (typeof member === 'string') {
      return member === 'other' ? undefined : { ...place, value: member };
    }

    return 'email' in member ? { ...place, value: member } : { ...place, value: 'other', warnings: member.warnings };
  }

  async function* entries(): AsyncGenerator<Entry<IncomingMember>> {
    for await (const source of rows()) {
      const place = { ...(name && { file: name }), row: source.row };
      const entry = 'problem' in source ? { ...source, ...place } : read(place, source.value);

      if (entry) {
        yield 'value' in source && source.blame ? { ...entry, blame: source.blame, warnings: source.warnings } : entry;
      }
    }
  }

  return { ...layout, name, text, warnings, entries };
}

/** Gives the refusal in place of throwing it. */
export function attempt<Result>(work: () => Result): Result | ApiError {
  try {
    return work();
  } catch (error) {
    if (error instanceof ApiError) {
      return error;
    }

    throw error;
  }
}

/** In Firebase's JSON, or in its CSV. */
const FIREBASE_HASH = new RegExp(
  `"passwordHash"\\s*:\\s*"(?!${REDACTED})[^"]{${REDACTED.length}}|(true|false)"?[,;\\t] ?"?[\\w+/-]{40}`,
  'i',
);

/** What any row may say about all the others. */
async function survey(file: TextFile): Promise<{ dateOrder?: DateOrder; hasHashes: boolean }> {
  const orders = new Set<DateOrder>();
  let hasHashes = false;
  let overlap = '';

  for await (const chunk of file.chunks()) {
    const text = overlap + chunk;

    dateOrdersIn(text).forEach((order) => orders.add(order));
    hasHashes ||= FIREBASE_HASH.test(text);
    overlap = /[\s,;].*/s.exec(text.slice(-100))?.[0] ?? '';
  }

  return { dateOrder: orders.size === 1 ? [...orders][0] : undefined, hasHashes };
}
