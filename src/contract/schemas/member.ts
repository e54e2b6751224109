import { z } from 'zod';
import type { Member, ProfileChanges, Role, Session } from '../member.js';
import { emailAddress, line, pageLimit, pageOf, personName, requiredLine, timestamp } from './fields.js';

const status = z.enum(['ACTIVE', 'SUSPENDED', 'INVITED']);

export const role = z
  .object({
    id: z.string(),
    name: z.string(),
    app: z.string().nullable(),
    mid: z.string().nullable(),
    custom: z.boolean(),
    priority: z.number(),
    owner: z.enum(['SYSTEM', 'MERCHANT']),
    expiresAt: timestamp.optional(),
    createdAt: timestamp,
  })
  .meta({ id: 'Role' }) satisfies z.ZodType<Role>;

export const member = z
  .object({
    id: z.string(),
    externalId: z.string().nullable(),
    email: z.string(),
    name: z.string(),
    firstName: z.string(),
    lastName: z.string(),
    phone: z.string().nullable(),
    role: z.string(),
    roles: z.array(role),
    status,
    emailStatus: z.enum(['VERIFIED', 'UNVERIFIED']),
    totpEnabled: z.boolean(),
    hasPassword: z.boolean(),
    mustChangePassword: z.boolean(),
    factors: z.array(z.string()),
    metadata: z.record(z.string(), z.unknown()),
    projectId: z.string(),
    mid: z.string(),
    app: z.string(),
    createdAt: timestamp,
    updatedAt: timestamp,
    lastLoginAt: timestamp.nullable(),
  })
  .meta({ id: 'Member' }) satisfies z.ZodType<Member>;

export const memberPage = pageOf(member);

export const externalId = requiredLine(256);

export const memberQuery = z.object({
  query: line(200).optional().meta({ description: 'Part of an email address, a name or an external id.' }),
  externalId: externalId.optional().meta({ description: 'One whole external id.' }),
  email: emailAddress.optional().meta({ description: 'One whole email address.' }),
  role: line(100).optional().meta({ description: 'The name of a role.' }),
  status: status.or(z.literal('')).optional(),
  sort: z.enum(['email', 'createdAt', 'lastLoginAt']).default('email'),
  order: z.enum(['asc', 'desc']).default('asc'),
  cursor: z.string().max(1000).optional(),
  limit: pageLimit,
});

const phone = line(32).refine(
  (text) => text === '' || /^\+?[\d ().-]*\d[\d ().-]*$/.test(text),
  'must be a phone number, such as +1 555 010 0199',
);

export const profileChanges = z.strictObject({
  firstName: personName.optional(),
  lastName: personName.optional(),
  phone: phone.nullable().optional(),
}) satisfies z.ZodType<ProfileChanges>;

export const session = z
  .object({
    id: z.string(),
    deviceName: z.string().nullable(),
    deviceOs: z.string().nullable(),
    deviceBrowser: z.string().nullable(),
    lastIp: z.string().nullable(),
    createdAt: timestamp,
    lastSeenAt: timestamp,
    current: z.boolean(),
  })
  .meta({ id: 'Session' }) satisfies z.ZodType<Session>;
