import { z } from 'zod';
import type { Enrolment, EnrolmentOptions, FactorMethod, MethodInfo, TotpOptions } from '../factors.js';
import { oneDirection, password, requiredLine, timestamp, typedCode } from './fields.js';

export const translatable = z.union([z.string(), z.object({ en: z.string() }).catchall(z.string())]);

export const methodInfo = z
  .object({
    id: z.string(),
    label: translatable,
    prompt: z.enum(['code', 'approval', 'password', 'new-password', 'browser']),
    description: translatable.optional(),
    instruction: translatable.optional(),
    setupInstruction: translatable.optional(),
    codeLength: z.number().optional(),
    sends: z.boolean().optional(),
    recipient: z.string().optional(),
    settings: z.record(z.string(), z.unknown()).optional(),
  })
  .meta({ id: 'MethodInfo' }) satisfies z.ZodType<MethodInfo>;

export const factorMethod = methodInfo.extend({
  kind: z.enum(['primary', 'backup']),
  multiple: z.boolean(),
  usable: z.boolean(),
  canEnrol: z.boolean(),
  isPermanent: z.boolean().optional(),
}) satisfies z.ZodType<FactorMethod>;

export const enrolment = z
  .object({
    id: z.string(),
    method: z.string(),
    label: translatable,
    name: z.string().nullable(),
    isDefault: z.boolean(),
    canRemove: z.boolean(),
    details: z.record(z.string(), z.unknown()),
    createdAt: timestamp,
    lastUsedAt: timestamp.nullable(),
  })
  .meta({ id: 'Enrolment' }) satisfies z.ZodType<Enrolment>;

export const enrolmentOptions = z.looseObject({
  companions: z.array(z.string()),
  resendIn: z.number().optional(),
}) satisfies z.ZodType<EnrolmentOptions>;

export const totpOptions = enrolmentOptions.extend({
  qrUri: z.string(),
  secret: z.string(),
  backupCodes: z.array(z.string()),
}) satisfies z.ZodType<TotpOptions>;

/** Open, since each factor has fields of its own. */
export const factorInput = z.looseObject({
  code: typedCode.optional(),
  password: password.optional(),
  name: oneDirection(requiredLine(100)).optional().meta({ description: "A new enrolment's name." }),
});

export const codeInput = z.object({ code: typedCode });

export const enrolmentChanges = z.strictObject({
  name: oneDirection(requiredLine(100)).optional(),
  isDefault: z.literal(true).optional(),
});
