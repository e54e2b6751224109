import { z } from 'zod';
import { line, requiredLine } from '../../../../../contract/schemas/fields.js';
import { normaliseEmail } from '../../../../core/members/email-address.js';
import { IMPORTED_PREFIX, storeHash } from '../../../../core/passwords/foreign-hashes/imported-hash.js';
import { parseInput } from '../../../../platform/http/parse-input.js';
import { parseJson } from '../files/source-row.js';
import { unreadable } from '../files/text-file.js';
import type { Format } from './format.js';

/** The first line of `ailita export`. */
export const EXPORT_HEADER = { format: 'ailita', version: 1 };

const time = z.iso.datetime({ offset: true }).transform(Date.parse);

const factor = z.object({
  method: requiredLine(64),
  kind: z.enum(['primary', 'backup']),
  name: line(200).nullable(),
  externalId: line(2000).nullable(),
  data: z
    .unknown()
    .optional()
    .refine((data) => JSON.stringify(data ?? null).length <= 65_536, 'is too large'),
  counter: z.number().int().min(0),
  spent: z.array(z.string().max(200)).max(1000),
  createdAt: time,
  lastUsedAt: time.nullable(),
});

const exportedMember = z.object({
  id: z.string(),
  externalId: z.string().optional(),
  email: z.string(),
  emailVerified: z.boolean(),
  firstName: z.string(),
  lastName: z.string(),
  phone: z.string().nullable(),
  status: z.enum(['ACTIVE', 'SUSPENDED', 'INVITED']),
  invitationExpiresAt: time.optional(),
  metadata: z.record(z.string(), z.unknown()),
  roles: z.array(z.object({ name: requiredLine(100), priority: z.number(), expiresAt: time.nullable() })).max(1000),
  passwordHash: z.string().nullable(),
  mustChangePassword: z.boolean().optional(),
  passwordRevoked: z.boolean().optional(),
  hold: z.object({ email: z.string(), until: time }).optional(),
  factors: z.array(factor).max(100),
  defaultMethod: line(64).nullable(),
  createdAt: time,
  lastLoginAt: time.nullable(),
});

/** Every further line. */
export type ExportedMember = z.input<typeof exportedMember>;

export const ailita: Format = {
  name: 'ailita',

  recognises(row) {
    if (row.format === EXPORT_HEADER.format && row.version !== EXPORT_HEADER.version) {
      throw unreadable('The file was exported by a newer version of ailita. Upgrade this one first.');
    }

    return row.format === EXPORT_HEADER.format || ('defaultMethod' in row && 'factors' in row);
  },

  read({ values }) {
    if (values.format === EXPORT_HEADER.format) {
      return 'other';
    }

    const { id, emailVerified, passwordHash, hold, factors, ...member } = parseInput(exportedMember, values);

    // An earlier release kept the first source's id only in the metadata, where a member may have written it.
    const isInDoubt = !member.externalId && 'importedId' in member.metadata;

    return {
      ...member,
      sourceId: id,
      externalId: isInDoubt ? null : member.externalId,
      warnings: isInDoubt ? ['Gets no external id. To set it, import the file that they first came from as well.'] : [],
      isVerified: emailVerified,
      passwordHash: passwordHash && checkedHash(passwordHash),
      hold: hold && { ...hold, email: normaliseEmail(hold.email, 'hold.email') },
      factors: factors.map(({ data, ...rest }) => ({ ...rest, data })),
    };
  },
};

/** Anyone can edit the file, so its hashes are held to the same limits as another product's. */
function checkedHash(stored: string): string {
  if (stored.startsWith(IMPORTED_PREFIX)) {
    return storeHash(parseJson(stored.slice(IMPORTED_PREFIX.length)));
  }

  storeHash({ scheme: 'argon2', encoded: stored });

  return stored;
}
