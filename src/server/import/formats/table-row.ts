import type { MemberStatus } from '../../../contract/member.js';
import { importedTotp } from '../../factors/totp/imported.js';
import { invalidField } from '../../http/api-error.js';
import { parseTime } from '../files/dates.js';
import type { Fields } from '../files/fields.js';
import { recogniseHash } from '../hashes/recognise-hash.js';
import { splitName, type IncomingMember, type IncomingRole } from '../incoming-member.js';
import { present } from './format.js';

const STATUSES: [RegExp, MemberStatus][] = [
  [/^(active|enabled|invited|pending|)$/i, 'ACTIVE'],
  [/^(suspended|inactive|disabled|deactivated|blocked|banned|locked)$/i, 'SUSPENDED'],
];

/** Reads the columns that mean the same in every table. */
export function readColumns(row: Fields): IncomingMember {
  const [firstName, lastName] = [row.name('firstName'), row.name('lastName')];
  const [hash, secret] = [row.text('passwordHash'), row.text('totpSecret')];

  return {
    sourceId: row.text('id'),
    // Mail programs copy an address as a link, or with its name.
    email: row.text('email').replace(/^mailto:|^[^<@]*<(?=.*>$)|>$/gi, ''),
    isVerified: false,
    ...(firstName ? { firstName, lastName } : { ...splitName(row.name('name')), ...(lastName && { lastName }) }),
    phone: row.text('phone').replace(/\s+/g, ' '),
    status: statusOf(row),
    bannedUntil: /^infinity$/i.test(row.text('bannedUntil')) ? Infinity : row.time('bannedUntil'),
    passwordHash: hash ? recogniseHash(hash, row.text('passwordHasher').toLowerCase()) : null,
    factors: secret ? [importedTotp({ secret })] : [],
    // In Supabase's table `role` is the database's role for a request, which means nothing here.
    roles: row
      .list('roles')
      .filter((role) => role !== 'authenticated')
      .map((role) => roleOf(row, role)),
    metadata: {
      ...row.object('metadata').values,
      ...present({ username: row.text('username'), appMetadata: row.object('appMetadata').values }),
    },
    createdAt: row.time('createdAt'),
    lastLoginAt: row.time('lastLoginAt'),
  };
}

function statusOf(row: Fields): MemberStatus {
  const status = STATUSES.find(([spelling]) => spelling.test(row.text('status')))?.[1];

  if (!status) {
    throw invalidField('status', `must be ACTIVE or SUSPENDED, not "${row.text('status').slice(0, 40)}"`);
  }

  return row.flag('active') === false || row.flag('suspended') ? 'SUSPENDED' : status;
}

/** "Finance", or "Finance until 2030-01-01". */
function roleOf({ dateOrder }: Fields, text: string): IncomingRole {
  const [name = '', until] = text.split(/ until (?=\d)/);

  return { name, expiresAt: until ? parseTime('roles', until, dateOrder) : null };
}
