import { z } from 'zod';
import type { ApiKey, Matrix, Resource } from '../permissions.js';
import { clearable, expiry, line, readable, requiredLine, timestamp } from './fields.js';

export const action = z.enum(['create', 'read', 'update', 'delete']);
export const requiredAcr = z.enum(['any', '2fa', 'phr']);
export const keyScope = z.enum(['verify', 'elevate', 'read', 'admin']);

// Left to itself, the OpenAPI generator lists only the first of a literal's values.
const level = z.literal([0, 1, 2]).meta({ enum: [0, 1, 2] });
const levelChange = level.nullish().meta({ enum: [0, 1, 2, null] });
const maxAge = z.number().int().min(0).max(86_400);

export const resourceKey = z
  .string()
  .regex(/^[a-zA-Z\d][\w.:-]{0,99}$/, 'must be letters, digits and . : _ - with no spaces');

export const newRole = z.object({ name: readable(requiredLine(50)), priority: z.number().int().min(2).max(999) });
export const roleAssignment = z.object({ userId: z.string(), roleId: z.string(), expiresAt: expiry });

/** Accepted and ignored: the credential says which tenant it is. */
const tenantFields = { app: z.unknown().optional(), mid: z.unknown().optional(), custom: z.unknown().optional() };

export const levelChanges = z.strictObject({
  create: levelChange,
  read: levelChange,
  update: levelChange,
  delete: levelChange,
  ...tenantFields,
});

export const matrix = z.record(z.string(), z.partialRecord(action, level)) satisfies z.ZodType<Matrix>;

export const resourceChanges = z.strictObject({
  label: clearable(line(100)).optional(),
  acr: requiredAcr.optional(),
  maxAge: maxAge.optional(),
  ...tenantFields,
});

export const newResource = resourceChanges.extend({
  key: resourceKey.refine((key) => !/^ailita\./i.test(key), 'must not begin with "ailita."'),
  label: clearable(readable(line(100))).optional(),
});

export const resource = z
  .object({
    key: z.string(),
    label: z.string().nullable(),
    acr: requiredAcr,
    maxAge,
    builtIn: z.boolean(),
    createdAt: timestamp,
  })
  .meta({ id: 'Resource' }) satisfies z.ZodType<Resource>;

export const newApiKey = z.object({
  label: readable(requiredLine(100)),
  scope: keyScope.default('verify'),
  expiresAt: expiry,
});

export const apiKey = z
  .object({
    keyId: z.string(),
    label: z.string(),
    scope: keyScope,
    keyPrefix: z.string(),
    createdAt: timestamp,
    expiresAt: timestamp.nullable(),
    lastUsedAt: timestamp.nullable(),
  })
  .meta({ id: 'ApiKey' }) satisfies z.ZodType<ApiKey>;

export const createdApiKey = apiKey.extend({ apiKey: z.string() });
export const ownApiKey = apiKey.extend({ app: z.string(), mid: z.string(), issuer: z.string() });
