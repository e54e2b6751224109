import { action } from './permissions.js';
import { factorInput, methodInfo } from './factors.js';
import { z } from 'zod';
import type { ForgotPasswordRequest, LoginRequest, SetupRequest, SignupRequest, Step, TokenReply } from '../sign-in.js';
import { dpopJkt, emailAddress, newPersonName, password } from './fields.js';
import { member } from './member.js';

export const keyedRequest = z.object({ dpopJkt: dpopJkt.optional(), webhookNotification: z.boolean().optional() });

export const forgotPasswordRequest = keyedRequest.extend({
  email: emailAddress,
}) satisfies z.ZodType<ForgotPasswordRequest>;

export const loginRequest = forgotPasswordRequest.extend({
  password: password.optional(),
  trustToken: z.string().optional().meta({ description: "A trusted browser's token. It needs a `DPoP` header too." }),
}) satisfies z.ZodType<LoginRequest>;

export const signupRequest = forgotPasswordRequest.extend({
  password: password.optional(),
  firstName: newPersonName,
  lastName: newPersonName,
}) satisfies z.ZodType<SignupRequest>;

export const setupRequest = signupRequest.extend({
  token: z.string(),
}) satisfies z.ZodType<SetupRequest>;

export const challengeAnswer = factorInput.extend({
  method: z.string().max(100),
  trustBrowser: z.boolean().optional(),
});

export const challengeStep = z
  .object({
    status: z.literal('CHALLENGE'),
    challengeId: z.string(),
    type: z.enum(['EMAIL', 'MFA', 'ENROLL', 'PASSWORD']),
    methods: z.array(z.string()),
    expiresIn: z.number(),
    resendIn: z.number().optional(),
    methodInfo: z.array(methodInfo),
    options: z.record(z.string(), z.unknown()).optional(),
    trustDays: z.number().optional(),
    approving: z.object({ resource: z.string(), action, label: z.string().nullable() }).optional(),
  })
  .meta({ id: 'ChallengeStep' });

const pendingStep = z
  .object({ status: z.literal('PENDING'), challengeId: z.string(), retryAfter: z.number() })
  .meta({ id: 'PendingStep' });

const completedStep = z
  .object({
    status: z.literal('COMPLETED'),
    accessToken: z.string().optional(),
    expiresIn: z.number().optional(),
    refreshToken: z.string().optional(),
    dpopNonce: z.string().optional(),
    member: member.optional(),
    sid: z.string().optional(),
    offer: methodInfo.optional(),
    trust: z.object({ token: z.string(), nonce: z.string() }).optional(),
  })
  .meta({ id: 'CompletedStep' });

export const step = z
  .discriminatedUnion('status', [challengeStep, pendingStep, completedStep])
  .meta({ id: 'Step' }) satisfies z.ZodType<Step>;

export const tokenRequest = z.object({
  grant_type: z.string().meta({ description: '`refresh_token` or `personal_token`.' }),
  refresh_token: z.string().optional(),
  personal_token: z.string().optional(),
});

export const tokenReply = z.object({
  access_token: z.string(),
  token_type: z.literal('Bearer'),
  expires_in: z.number(),
  member,
}) satisfies z.ZodType<TokenReply>;

export const logoutRequest = z.object({
  webhookNotification: z.boolean().optional(),
  refreshTokenHash: z
    .string()
    .regex(/^[\w-]{43}$/, 'must be a SHA-256 hash in base64url')
    .optional()
    .meta({ description: 'With a `DPoP` header, names the session to end in place of an access token.' }),
});
