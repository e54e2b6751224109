import { z } from 'zod';
import type { ExpectedStepUp, StepUpRequest, VerifiedStepUp } from '../step-up.js';
import { line } from './fields.js';
import { action, requiredAcr, resourceKey } from './permissions.js';

const tightening = z.object({ acr: requiredAcr.optional(), maxAge: z.number().int().min(0).optional() });

export const stepUpRequest = tightening
  .extend({
    resource: line(200).optional(),
    action: action.optional(),
    forceStepUp: z.boolean().optional(),
    mailbox: z.boolean().optional(),
    prompt: z.literal('none').optional(),
    webhookNotification: z.boolean().optional(),
  })
  .refine((request) => (request.resource === undefined) === (request.action === undefined), {
    path: ['action'],
    error: 'and resource go together: give both or neither',
  }) satisfies z.ZodType<StepUpRequest>;

export const stepUpCheck = tightening.extend({
  sid: z.string(),
  resource: z.string(),
  action,
  memberId: z.string(),
  sessionId: z.string().optional(),
}) satisfies z.ZodType<ExpectedStepUp>;

const acr = z.enum(['1fa', '2fa', 'phr']);

export const verifiedStepUp = z.object({
  success: z.literal(true),
  memberId: z.string(),
  role: z.string(),
  resource: z.string().nullable(),
  action: z.string().nullable(),
  steppedUp: z.boolean(),
  acr,
  amr: z.array(z.string()),
  authTime: z.number(),
  logId: z.string(),
}) satisfies z.ZodType<VerifiedStepUp>;

export const tempSessionQuery = z.object({
  resource: z.string().optional(),
  action: z.string().optional(),
  member_id: z.string().optional(),
});

export const tempSessionReply = z.object({
  logId: z.string(),
  success: z.literal(true),
  statusCode: z.literal(200),
  error: z.null(),
  payload: z.array(
    z.object({
      project_id: z.string(),
      member_id: z.string(),
      role: z.string(),
      resource: z.string().nullable(),
      action: z.string().nullable(),
      stepped_up: z.boolean(),
      acr,
      amr: z.array(z.string()),
      auth_time: z.number(),
    }),
  ),
});

export const elevationRequest = z.object({
  resource: resourceKey,
  action,
  ttl: z.number().int().min(1).default(300).meta({ description: 'Seconds. More than 900 counts as 900.' }),
});

export const elevationReply = z.object({ accessToken: z.string(), expiresIn: z.number() });
