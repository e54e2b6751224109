import type { MemberStatus } from '../../../../../contract/member.js';
import { recogniseHash } from '../../../../core/passwords/foreign-hashes/recognise-hash.js';
import { invalidField } from '../../../../platform/http/api-error.js';
import type { Fields } from '../files/fields.js';
import { splitName, type IncomingMember } from '../incoming-member.js';
import type { RoleCell } from '../role-cell.js';
import { present } from './format.js';
import { withoutPassword } from './left-behind.js';

const STATUSES: [RegExp, MemberStatus][] = [
  [/^(active|enabled|pending|)$/i, 'ACTIVE'],
  [/^invited$/i, 'INVITED'],
  [/^(suspended|inactive|disabled|deactivated|blocked|banned|locked)$/i, 'SUSPENDED'],
];

/** What Django and Unix write for an account that has no password. */
const NO_PASSWORD = /^(![a-z\d]{40}|!unusable|[!*]+)$/i;

/** Reads the columns that mean the same in every table. */
export function readColumns(row: Fields, keyColumn?: string): IncomingMember {
  const [firstName, lastName] = [row.name('firstName'), row.name('lastName')];
  const [written, secret] = [row.text('passwordHash'), keyColumn && row.text(keyColumn)];
  // Clerk has only a reference to a password that it still checks at Cognito.
  const isElsewhere = written.startsWith('awscognito#');
  const isLocked = written.startsWith('!') && !NO_PASSWORD.test(written);
  const hash = isElsewhere || isLocked || NO_PASSWORD.test(written) ? '' : written;
  const status = statusOf(row);

  return {
    sourceId: row.text('id') || row.text('externalId'),
    externalId: row.text('externalId') || undefined,
    // Email clients copy an email address as a link, or with its name.
    email: row.text('email').replace(/^mailto:|^[^<@]*<(?=.*>$)|>$/gi, ''),
    isVerified: false,
    ...(firstName ? { firstName, lastName } : { ...splitName(row.name('name')), ...(lastName && { lastName }) }),
    phone: row.text('phone').replace(/\s+/g, ' '),
    // In other products, someone who is invited may have chosen a password already.
    status: status === 'INVITED' && (hash || secret) ? 'ACTIVE' : status,
    invitationExpiresAt: row.time('invitationExpiresAt'),
    bannedUntil: /^infinity$/i.test(row.text('bannedUntil')) ? Infinity : row.time('bannedUntil'),
    passwordHash: hash ? recogniseHash(hash, row.text('passwordHasher').toLowerCase()) : null,
    otpKey: secret ? { secret } : undefined,
    warnings: [
      ...(isElsewhere ? [withoutPassword('Amazon Cognito keeps it')] : []),
      ...(isLocked ? [withoutPassword('the "!" before the hash marks it as unusable')] : []),
    ],
    roleCell: roleCellOf(row),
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
    throw invalidField('status', `must be ACTIVE, SUSPENDED or INVITED, not "${row.text('status').slice(0, 40)}"`);
  }

  return row.flag('active') === false || row.flag('suspended') ? 'SUSPENDED' : status;
}

function roleCellOf(row: Fields): RoleCell {
  const value = row.values.roles;

  return {
    text: Array.isArray(value) ? row.list('roles').join('|') : row.literal('roles').trim(),
    dateOrder: row.dateOrder,
  };
}
