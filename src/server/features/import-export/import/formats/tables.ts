import { foldHeading, type KnownColumns } from '../files/columns.js';
import { Fields } from '../files/fields.js';
import { splitName, type IncomingMember } from '../incoming-member.js';
import type { Format } from './format.js';
import { readColumns } from './table-row.js';

// The formats that are tables. They share their columns, and differ in how they say that an email address is verified.

export function spreadsheet(known: KnownColumns): Format {
  return tableFormat(known, 'spreadsheet', /^/, (row, member) => ({
    ...member,
    isVerified: row.flag('emailVerified') ?? false,
  }));
}

export function clerk(known: KnownColumns): Format {
  return tableFormat(known, 'clerk', /^(verifiedemailaddresses|passwordhasher|passworddigest)$/, (row, member) => {
    const verified = row.list('verifiedEmailAddresses');
    const email = member.email || (verified[0] ?? row.list('unverifiedEmailAddresses')[0] ?? '');

    return {
      ...member,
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
  const columns = new Map<string, string | undefined>();

  const columnFor = (heading: string) =>
    columns.has(heading) ? columns.get(heading) : columns.set(heading, columnOf(heading)).get(heading);

  return {
    name,
    recognises: (row) => Object.keys(row).some((heading) => telltale.test(foldHeading(heading))),

    read({ values, dateOrder }) {
      const entries = Object.entries(values).map(([heading, value]) => [columnFor(heading) ?? '', value]);
      const row = new Fields(Object.fromEntries(entries), dateOrder);

      return row.isSet('deletedAt') ? 'deleted' : finish(row, readColumns(row, keyColumn));
    },
  };
}
