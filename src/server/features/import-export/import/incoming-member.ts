import { z } from 'zod';
import type { MemberStatus } from '../../../../contract/member.js';
import { withoutDirectionControls } from '../../../../contract/names.js';
import { emailAddress, line, metadata, personName } from '../../../../contract/schemas/fields.js';
import { profileChanges } from '../../../../contract/schemas/member.js';
import { normaliseEmail } from '../../../core/members/email-address.js';
import { toIsoDate } from '../../../platform/clock.js';
import type { EnrolmentRow } from '../../../platform/db/schema.js';
import { ApiError } from '../../../platform/http/api-error.js';
import { parseInput } from '../../../platform/http/parse-input.js';
import type { RoleCell } from './role-cell.js';

export interface IncomingFactor extends Pick<EnrolmentRow, 'method' | 'kind'> {
  data: unknown;
  name?: string | null;
  externalId?: string | null;
  counter?: number;
  spent?: string[];
  createdAt?: number;
  lastUsedAt?: number | null;
}

export interface IncomingRole {
  name: string;
  expiresAt?: number | null;
  /** With it, a role that the tenant lacks can be created. */
  priority?: number;
}

/** A member as a format reads them from one row. */
export interface IncomingMember {
  sourceId?: string;
  /** Default: `sourceId`. Null for none. */
  externalId?: string | null;
  email: string;
  isVerified: boolean;
  firstName?: string;
  lastName?: string;
  phone?: string | null;
  status?: MemberStatus;
  /** For a member who is only invited. Default: as for a new invitation. */
  invitationExpiresAt?: number;
  /** If it is still to come, they are suspended. */
  bannedUntil?: number;
  /** In the form for their row. */
  passwordHash?: string | null;
  mustChangePassword?: boolean;
  /** A restore link has ended the password. */
  passwordRevoked?: boolean;
  /** The earlier email address that still stands in for theirs. */
  hold?: { email: string; until: number };
  metadata?: Record<string, unknown>;
  roles?: IncomingRole[];
  /** In place of `roles`, from a table. */
  roleCell?: RoleCell;
  factors?: IncomingFactor[];
  /** The secret and parameters of the one-time passwords that they had at another product. */
  otpKey?: { secret: string; algorithm?: string; digits?: number; period?: number };
  defaultMethod?: string | null;
  createdAt?: number;
  lastLoginAt?: number | null;
  /** The source says so, whether or not it gives the secret. */
  hadSecondFactor?: boolean;
  /** What they had that does not come along. */
  warnings?: string[];
}

export type CheckedMember = IncomingMember & z.output<typeof profile> & { format: string };

/** Whoever imports did not type the name, so a direction control in it is dropped, and the row is not refused. */
const importedName = personName.default('').transform(withoutDirectionControls);

const profile = z.object({
  sourceId: line(256).optional(),
  externalId: line(256).nullish(),
  email: emailAddress,
  firstName: importedName,
  lastName: importedName,
  phone: profileChanges.shape.phone,
  metadata: metadata.default({}),
});

/** Holds a row to the rules that every member's profile follows. */
export function checkMember(incoming: IncomingMember, format: string): CheckedMember {
  if (incoming.email === '') {
    throw new ApiError('invalid_argument', 'The row has no email address, which every member needs.');
  }

  const checked = parseInput(profile, incoming);
  const { externalId = checked.sourceId } = checked;

  return { ...incoming, ...checked, externalId, format, email: normaliseEmail(incoming.email) };
}

/** The row's metadata with its origin and its ban. The limit holds for the whole, or an export would not import again. */
export function metadataToStore(member: CheckedMember, now: number): Record<string, unknown> {
  const { format, sourceId, bannedUntil = 0 } = member;
  const origin = sourceId ? { importedFrom: format, importedId: sourceId } : {};
  const ban = bannedUntil > now && Number.isFinite(bannedUntil) ? { bannedUntil: toIsoDate(bannedUntil) } : {};

  // ailita's own file keeps the id from the first source. In any other, members may have written such a key themselves.
  const whole = format === 'ailita' ? { ...origin, ...member.metadata } : { ...member.metadata, ...origin, ...ban };
  const problem = metadata.safeParse(whole).error?.issues[0]?.message;

  // A member of another ailita may have filled the limit rightly, and must still be able to move.
  if (problem && format === 'ailita') {
    return member.metadata;
  }

  if (problem) {
    const added = Object.keys({ ...origin, ...ban }).join(', ');

    throw new ApiError(
      'invalid_argument',
      `metadata ${problem}, counting what the import adds (${added}). Shorten it.`,
    );
  }

  return whole;
}

/** Takes the last word for the last name, or what comes before the comma in "Doe, Pat". */
export function splitName(name: string): { firstName: string; lastName: string } {
  const [, family, given] = /^([^,\s]+), ([^,]+)$/.exec(name) ?? [];
  const space = name.lastIndexOf(' ');

  if (family && given) {
    return { firstName: given, lastName: family };
  }

  return space < 0
    ? { firstName: name, lastName: '' }
    : { firstName: name.slice(0, space), lastName: name.slice(space + 1) };
}
