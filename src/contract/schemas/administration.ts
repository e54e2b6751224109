import { z } from 'zod';
import type { FactorDescription, Invitation, InvitationReport, Overview, SigningKey } from '../administration.js';
import { languageOfTag, LANGUAGES } from '../languages.js';
import { translatable } from './factors.js';
import { emailAddress, line, metadata, newPersonName, password, timestamp } from './fields.js';
import { externalId, member, profileChanges } from './member.js';
import { signupRequest } from './sign-in.js';

const roleName = line(100).default('USER').meta({ description: 'The name of a role.' });

export const newMember = z.object({
  email: emailAddress,
  firstName: newPersonName.default(''),
  lastName: newPersonName.default(''),
  phone: profileChanges.shape.phone,
  password: password.optional(),
  metadata: metadata.optional(),
  externalId: externalId.nullish().meta({ description: 'Their id in your own tables. Unique in the tenant.' }),
  role: roleName,
});

export const memberChanges = profileChanges.extend({
  email: emailAddress.optional().meta({ description: 'Moves the member to this address, and tells both.' }),
  allowRestore: z.boolean().optional().meta({
    description: 'With `email`. False signs the member out, and leaves no earlier address a link that undoes the move.',
  }),
  status: z.enum(['ACTIVE', 'SUSPENDED']).optional(),
  metadata: metadata.optional().meta({ description: 'Replaces what is there.' }),
});

export const newInvitations = z.object({
  emails: z.array(emailAddress).min(1).max(200),
  role: roleName,
  locale: z
    .string()
    .refine(languageOfTag, `must be a tag of one of these languages: ${LANGUAGES.join(', ')}`)
    .optional()
    .meta({ description: "The language of the email. Default: the request's Accept-Language, then English." }),
});

export const invitationSecret = z.object({ token: z.string().max(200) });
export const acceptanceRequest = signupRequest.omit({ email: true }).extend(invitationSecret.shape);

export const invitation = z.object({ email: z.string(), expiresAt: timestamp }) satisfies z.ZodType<Invitation>;

export const invitationReport = z.object({
  invited: z.array(member),
  errors: z.array(z.object({ email: z.string(), message: z.string() })),
}) satisfies z.ZodType<InvitationReport>;

export const overviewQuery = z.object({
  utcOffset: z.coerce.number().int().min(-840).max(840).default(0).meta({ description: 'Minutes ahead of UTC.' }),
});

export const overview = z.object({
  members: z.number(),
  withSecondFactor: z.number(),
  methods: z.array(z.object({ id: z.string(), label: translatable, members: z.number() })),
  days: z.array(z.object({ date: z.string(), newMembers: z.number(), signIns: z.number(), failures: z.number() })),
}) satisfies z.ZodType<Overview>;

export const keyRotation = z.object({
  revokeOld: z.boolean().default(false).meta({ description: 'Withdraws the earlier keys at once, as after a leak.' }),
});

export const signingKey = z.object({
  kid: z.string(),
  createdAt: timestamp,
  expiresAt: timestamp.nullable(),
}) satisfies z.ZodType<SigningKey>;

const settingField = z.object({
  name: z.string(),
  label: translatable,
  hint: translatable.optional(),
  type: z.enum(['text', 'optional-text', 'number', 'boolean', 'list', 'json']),
  choices: z.array(z.union([z.string(), z.number()])).optional(),
});

export const factorDescription = z.object({
  id: z.string(),
  label: translatable,
  kind: z.enum(['primary', 'backup']),
  fields: z.array(settingField),
}) satisfies z.ZodType<FactorDescription>;
