import { z } from 'zod';
import { withoutInvisibleCharacters } from '../../../../contract/names.js';
import { invalidField } from '../../../platform/http/api-error.js';
import { parseTime, type DateOrder } from './files/dates.js';
import { Fields } from './files/fields.js';
import { parseJson } from './files/source-row.js';
import type { IncomingRole } from './incoming-member.js';

// A table lists a member's roles in one cell: `Support|Finance until 2030-01-01`. A name that this form would misread is
// written as JSON instead: `[{"name":"Sales, EMEA"},{"name":"Finance","expiresAt":"2030-01-01"}]`.

export interface RoleCell {
  text: string;
  dateOrder?: DateOrder;
}

const UNTIL = / until (?=\d)/;

/** In Supabase's table `role` is the database's role for a request, which means nothing here. */
const DATABASE_ROLE = 'authenticated';

/** Case does not tell two roles apart, but an accent does. */
export function foldRoleName(name: string): string {
  return name.normalize('NFKC').toLowerCase();
}

const listedRoles = z.array(z.union([z.string(), z.object({ name: z.string(), expiresAt: z.string().nullish() })]));

/** One awkward name in a tenant puts every cell in JSON: beside a role `A|B`, a list of `A` and `B` has two readings too. */
export function allowsPlainCells(names: string[]): boolean {
  return names.every(isPlain);
}

export function writeRoleCell(roles: { name: string; expiresAt: string | null }[], mayBePlain: boolean): string {
  if (mayBePlain && roles.every(({ name }) => isPlain(name))) {
    return roles.map(({ name, expiresAt }) => (expiresAt ? `${name} until ${expiresAt}` : name)).join('|');
  }

  return JSON.stringify(roles.map(({ name, expiresAt }) => ({ name, expiresAt: expiresAt ?? undefined })));
}

/** `known` has the names of the tenant's roles, by which one that holds a separator is recognised in the plain form too. */
export function readRoleCell({ text, dateOrder }: RoleCell, known: string[]): IncomingRole[] {
  const toRole = (name: string, until?: string | null): IncomingRole => ({
    name,
    expiresAt: until ? parseTime('roles', until, dateOrder) : null,
  });

  const listed = text.startsWith('[') ? listedRoles.safeParse(parseJson(text)).data : undefined;

  if (listed) {
    return listed.map((role) => (typeof role === 'string' ? toRole(role) : toRole(role.name, role.expiresAt)));
  }

  // The longest first, since one may hold another.
  const awkward = known.filter((name) => !isPlain(name)).sort((first, second) => second.length - first.length);
  const roles: IncomingRole[] = [];
  let rest = text;

  for (const name of awkward.filter((candidate) => candidate !== DATABASE_ROLE)) {
    const match = itemPattern(name).exec(rest);

    if (match) {
      requireOneReading(name, known);
      roles.push(toRole(name, match[1]?.trim()));
      rest = rest.replace(match[0], '');
    }
  }

  return [...roles, ...splitPlain(rest).map(([name = '', until]) => toRole(name, until))];
}

function splitPlain(text: string): string[][] {
  return new Fields({ text })
    .list('text')
    .filter((item) => item !== DATABASE_ROLE)
    .map((item) => item.split(UNTIL));
}

/** Whether the plain form gives this name back as it is. Spreadsheets treat some first characters specially. */
function isPlain(name: string): boolean {
  const isItself = splitPlain(name)[0]?.[0] === name && withoutInvisibleCharacters(name) === name;

  return isItself && !/^[[']| until$/.test(name);
}

/** The name as a whole item of the list, with the end of its grant if that follows. */
function itemPattern(name: string): RegExp {
  const escaped = name.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

  return new RegExp(`(?<=^|[|,;])\\s*${escaped}(?: until (\\d[^|,;]*))?\\s*(?=$|[|,;])`, 'iu');
}

/** `User|Admin` may be one role or two, and a wrong guess would make admins. */
function requireOneReading(name: string, known: string[]): void {
  const parts = splitPlain(name).map(([part = '']) => foldRoleName(part));
  const others = known.filter((other) => other !== name).map(foldRoleName);

  if (parts.length > 0 && parts.every((part) => others.includes(part))) {
    throw invalidField(
      'role',
      `"${name}" can be read in two ways. Write the cell as a JSON list, such as ${JSON.stringify([name])}`,
    );
  }
}
