import { sql, type RawBuilder, type SqlBool } from 'kysely';
import { z } from 'zod';
import { line } from '../../../contract/schemas/fields.js';
import type { MemberRow } from '../../platform/db/schema.js';
import { invalidField } from '../../platform/http/api-error.js';

/** Each column is written as its index has it. */
const SORTS = {
  email: { column: sql`email`, type: line(300), valueOf: (row: MemberRow) => row.email },
  createdAt: { column: sql`created_at`, type: z.int(), valueOf: (row: MemberRow) => row.createdAt },
  lastLoginAt: {
    column: sql`coalesce(last_login_at, 0)`,
    type: z.int(),
    valueOf: (row: MemberRow) => row.lastLoginAt ?? 0,
  },
};

export interface MemberOrder {
  orderBy: RawBuilder<unknown>;
  /** The rows that follow a cursor. A page starts where the last ended, however many there were before. */
  after(cursor: string): RawBuilder<SqlBool>;
  cursorOf(row: MemberRow): string;
}

export function memberOrder(sort: keyof typeof SORTS, order: 'asc' | 'desc'): MemberOrder {
  const { column, type, valueOf } = SORTS[sort];
  const direction = sql.raw(order);
  const [beyond, from] = order === 'asc' ? [sql`>`, sql`>=`] : [sql`<`, sql`<=`];

  function read(cursor: string) {
    try {
      return z.tuple([z.literal(sort), type, z.uuid()]).parse(JSON.parse(Buffer.from(cursor, 'base64url').toString()));
    } catch {
      throw invalidField('cursor', 'must be the nextCursor of an earlier page with the same sort');
    }
  }

  return {
    // Emails are unique, and need no id to break a tie.
    orderBy: sort === 'email' ? sql`email ${direction}` : sql`${column} ${direction}, id ${direction}`,
    cursorOf: (row) => Buffer.from(JSON.stringify([sort, valueOf(row), row.id])).toString('base64url'),

    after(cursor) {
      const [, value, id] = read(cursor);

      return sql<SqlBool>`${column} ${from} ${value} and (${column} ${beyond} ${value} or id ${beyond} ${id})`;
    },
  };
}
