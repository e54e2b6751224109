import { foldHeading, type KnownColumns } from '../files/columns.js';
import { detach } from '../files/excerpt.js';
import { Fields } from '../files/fields.js';
import { HEADING_SHOWN } from '../files/header.js';
import { isObject } from '../files/source-row.js';
import { splitName, type IncomingMember } from '../incoming-member.js';
import type { Format } from './format.js';
import { soundsProtective, unreadProtection } from './left-behind.js';
import { readColumns } from './table-row.js';

// The formats that are tables. They share their columns, and differ in how they say that an email address is verified.

const MOST_REMEMBERED = 1000;
const MOST_WARNINGS = 20;

export function spreadsheet(known: KnownColumns): Format {
  return tableFormat(known, 'spreadsheet', /^/, (row, member) => ({
    ...member,
    isVerified: row.flagOrDate('emailVerified') ?? false,
  }));
}

/** Its table of users as JSON. As CSV it is a spreadsheet like any other. */
export function authjs(known: KnownColumns): Format {
  const table = spreadsheet(known);

  return {
    name: 'authjs',
    recognises: (row) =>
      !('user_id' in row) && ('emailVerified' in row || ('id' in row && ('email_verified' in row || 'image' in row))),

    read({ values: { _id, ...values }, dateOrder }, hashConfig) {
      // MongoDB's adapter has the id under another name.
      const id = values.id ?? (isObject(_id) ? _id.$oid : _id);

      return table.read(new Fields({ ...values, ...(id !== undefined && { id }) }, dateOrder), hashConfig);
    },
  };
}

export function clerk(known: KnownColumns): Format {
  return tableFormat(known, 'clerk', /^(verifiedemailaddresses|passwordhasher|passworddigest)$/, (row, member) => {
    const verified = row.list('verifiedEmailAddresses');
    const email = member.email || (verified[0] ?? row.list('unverifiedEmailAddresses')[0] ?? '');

    return {
      ...member,
      // The host's tables refer to Clerk's own id, whatever other one Clerk was told.
      externalId: undefined,
      email,
      isVerified: verified.some((other) => other.toLowerCase() === email.toLowerCase()),
      phone: member.phone || row.list('verifiedPhoneNumbers')[0],
    };
  });
}

export function supabase(known: KnownColumns): Format {
  return tableFormat(
    known,
    'supabase',
    /^(encryptedpassword|emailconfirmedat|rawusermetadata|banneduntil)$/,
    (row, member) => {
      const data = row.object('metadata');
      const named = (...keys: string[]) =>
        keys.map((key) => (typeof data.values[key] === 'string' ? data.name(key) : '')).find(Boolean) ?? '';
      const whole = splitName(named('full_name', 'name', 'display_name'));

      return {
        ...member,
        isVerified: row.isSet('emailConfirmedAt'),
        firstName: member.firstName || named('first_name', 'firstName', 'given_name') || whole.firstName,
        lastName: member.lastName || named('last_name', 'lastName', 'family_name') || whole.lastName,
        // Supabase keeps a number in E.164 without its plus.
        phone: member.phone?.replace(/^(?=[1-9]\d+$)/, '+'),
      };
    },
  );
}

/** Each is made for one file, since it remembers that file's headings. */
function tableFormat(
  { columnOf, keyColumn }: KnownColumns,
  name: string,
  telltale: RegExp,
  finish: (row: Fields, member: IncomingMember) => IncomingMember,
): Format {
  const remembered = new Map<string, { column?: string; isProtective: boolean }>();

  function meaningOf(heading: string) {
    const meaning = remembered.get(heading) ?? { column: columnOf(heading), isProtective: soundsProtective(heading) };

    // In JSON, each row can bring new headings.
    if (!remembered.has(heading) && remembered.size < MOST_REMEMBERED && heading.length < HEADING_SHOWN) {
      remembered.set(detach(heading), meaning);
    }

    return meaning;
  }

  return {
    name,
    recognises: (row) => Object.keys(row).some((heading) => telltale.test(foldHeading(heading))),

    read({ values, dateOrder }) {
      const cells = Object.entries(values).map(([heading, value]) => ({ heading, value, ...meaningOf(heading) }));
      const row = new Fields(Object.fromEntries(cells.map(({ column = '', value }) => [column, value])), dateOrder);

      if (row.isSet('deletedAt')) {
        return 'deleted';
      }

      const member = finish(row, readColumns(row, keyColumn));
      const unread = cells.filter(({ column, isProtective }) => !column && isProtective).slice(0, MOST_WARNINGS);

      return {
        ...member,
        warnings: [
          ...(member.warnings ?? []),
          ...unread.flatMap(({ heading, value }) => unreadProtection(heading, value)),
        ],
      };
    },
  };
}
