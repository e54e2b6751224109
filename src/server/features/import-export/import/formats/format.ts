import type { HashConfig } from '../../../../core/passwords/foreign-hashes/firebase-hash.js';
import type { Fields } from '../files/fields.js';
import type { IncomingMember } from '../incoming-member.js';

/** What tells that rows in two files are about one member. */
export type Identity = Pick<IncomingMember, 'sourceId' | 'email'>;

/** One product's way of writing its members down. */
export interface Format {
  name: string;
  /** Whether a file with this row is of the format. */
  recognises(row: Record<string, unknown>): boolean;
  /** Gives `deleted` for a member whom the source has deleted, and `other` for a row that is not about a member, or warnings in its place. */
  read(row: Fields, hashConfig: HashConfig | undefined): IncomingMember | 'deleted' | 'other' | { warnings: string[] };
  /** Whose row it is, even if `read` refuses it. For a product whose files are joined. */
  identify?(row: Fields): Identity;
}

/** Leaves out what is empty or false, so that metadata holds only what says something. */
export function present(values: Record<string, unknown>): Record<string, unknown> {
  const isEmpty = (value: unknown) => !value || (typeof value === 'object' && Object.keys(value).length === 0);

  return Object.fromEntries(Object.entries(values).filter(([, value]) => !isEmpty(value)));
}
