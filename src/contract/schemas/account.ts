import { z } from 'zod';
import type {
  ChangePasswordRequest,
  CreatedPersonalToken,
  EmailChangeRequest,
  EmailRestore,
  PersonalToken,
  TrustedBrowser,
} from '../account.js';
import { enrolment } from './factors.js';
import { emailAddress, oneDirection, password, requiredLine, timestamp, typedCode } from './fields.js';
import { member, session } from './member.js';

export const trustedBrowser = z
  .object({
    id: z.string(),
    deviceName: z.string().nullable(),
    lastIp: z.string().nullable(),
    createdAt: timestamp,
    lastUsedAt: timestamp.nullable(),
    expiresAt: timestamp,
  })
  .meta({ id: 'TrustedBrowser' }) satisfies z.ZodType<TrustedBrowser>;

export const personalToken = z
  .object({
    id: z.string(),
    name: z.string(),
    prefix: z.string(),
    createdAt: timestamp,
    lastUsedAt: timestamp.nullable(),
    lastIp: z.string().nullable(),
  })
  .meta({ id: 'PersonalToken' }) satisfies z.ZodType<PersonalToken>;

export const createdPersonalToken = personalToken.extend({
  token: z.string(),
}) satisfies z.ZodType<CreatedPersonalToken>;

export const newPersonalToken = z.object({ name: oneDirection(requiredLine(100)) });

export const changePasswordRequest = z.object({
  currentPassword: password.optional(),
  newPassword: password,
  totpCode: typedCode.optional(),
}) satisfies z.ZodType<ChangePasswordRequest>;

export const emailChangeRequest = z.object({ newEmail: emailAddress }) satisfies z.ZodType<EmailChangeRequest>;

export const restoreSecret = z.object({ token: z.string() });

export const emailRestore = z
  .object({ email: z.string(), needsNewPassword: z.boolean() })
  .meta({ id: 'EmailRestore' }) satisfies z.ZodType<EmailRestore>;

export const accountData = z.object({
  exportedAt: timestamp,
  member,
  sessions: z.array(session),
  factors: z.array(enrolment),
  trustedBrowsers: z.array(trustedBrowser),
  personalTokens: z.array(personalToken),
  activity: z.array(
    z.object({
      tag: z.string(),
      status: z.boolean(),
      timestamp,
      page: z.string().nullable(),
      ip: z.string().nullable(),
      userAgent: z.string().nullable(),
    }),
  ),
});
