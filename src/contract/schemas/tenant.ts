import { z } from 'zod';
import type { Discovery, Merchant, PublicSettings, TenantSettings } from '../tenant.js';
import { methodInfo } from './factors.js';
import { clearable, line, requiredLine, timestamp } from './fields.js';

const loginMode = z.enum(['PASSWORD', 'OTP_EMAIL', 'PASSWORD_OR_OTP_EMAIL']);
const signupMode = z.enum(['OPEN', 'INVITATION_ONLY']);

export const slug = z
  .string()
  .regex(/^[a-z\d]([a-z\d-]{0,61}[a-z\d])?$/, 'must be 1 to 63 lower-case letters, digits and inner hyphens');

export const tenantName = requiredLine(100);

const mfaPolicy = z.enum(['OFF', 'OPTIONAL', 'REQUIRED', 'PASSKEY_ONLY']);
const factorSettings = z.record(z.string(), z.looseObject({ enabled: z.boolean().optional() }));
const ipRange = z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()], 'must be an IP address or a range');

export const color = z
  .string()
  .trim()
  .regex(/^#([\da-fA-F]{3}){1,2}$/, 'must be a hex colour, such as #4f46e5');

export const webUrl = line(2000).pipe(z.url({ protocol: /^https?$/, error: 'must be an http:// or https:// URL' }));

/** Takes an origin as people copy it from the address bar, and gives it as browsers send it. */
export const origin = webUrl
  .pipe(
    z
      .string()
      .regex(/^https?:\/\/[^/\\?#@*]+\/?$/i, 'must be an origin with no path or wildcard, such as https://example.com'),
  )
  .transform((text) => new URL(text).origin);

export const publicSettings = z.object({
  logoUrl: z.string().nullable(),
  primaryColor: z.string(),
  secondaryColor: z.string(),
  loginMode,
  signupMode,
  totpAllowed: z.boolean(),
  allowUserDisableTotp: z.boolean(),
  trustBrowserDays: z.number(),
}) satisfies z.ZodType<PublicSettings>;

export const tenantSettings = publicSettings.extend({
  allowedOrigins: z.array(z.string()),
  appUrl: z.string().nullable(),
  mfaPolicy,
  roleMfaPolicies: z.record(z.string(), mfaPolicy),
  factors: factorSettings,
  mfaTimeout: z.number(),
  mfaSkipRanges: z.array(z.string()),
  newFactorDelay: z.number(),
  allowAnonymousAudit: z.boolean(),
  accessTokenTtl: z.number(),
  audience: z.string().nullable(),
}) satisfies z.ZodType<TenantSettings>;

export const discovery = z
  .object({
    app: z.string(),
    mid: z.string(),
    name: z.string(),
    publicApiKey: z.string(),
    signInMethods: z.array(methodInfo),
    inboxUrl: z.string().optional(),
    ...publicSettings.shape,
  })
  .meta({ id: 'Discovery' }) satisfies z.ZodType<Discovery>;

export const merchant = discovery
  .omit({ signInMethods: true, inboxUrl: true })
  .extend({
    id: z.string(),
    subdomain: z.string(),
    adminUserId: z.string().nullable(),
    createdAt: timestamp,
    ...tenantSettings.shape,
  })
  .meta({ id: 'Merchant' }) satisfies z.ZodType<Merchant>;

/** Accepted if unchanged, so that a tenant which was read can be sent back whole. */
export const fixedMerchantFields = merchant
  .pick({ id: true, mid: true, app: true, subdomain: true, publicApiKey: true, adminUserId: true, createdAt: true })
  .partial();

export const settingChanges = z
  .object({
    logoUrl: clearable(webUrl),
    primaryColor: color,
    secondaryColor: color,
    loginMode,
    signupMode,
    totpAllowed: z.boolean(),
    allowUserDisableTotp: z.boolean(),
    allowedOrigins: z.array(origin).max(100),
    appUrl: clearable(webUrl),
    mfaPolicy,
    roleMfaPolicies: z.record(z.string(), mfaPolicy),
    factors: factorSettings,
    mfaTimeout: z.number().int().min(30).max(3600),
    mfaSkipRanges: z.array(ipRange).max(100),
    trustBrowserDays: z.number().int().min(0).max(365),
    newFactorDelay: z
      .number()
      .int()
      .min(0)
      .max(30 * 24 * 3600),
    accessTokenTtl: z.number().int().min(30).max(3600),
    audience: clearable(line(200)),
    allowAnonymousAudit: z.boolean(),
  })
  .partial();

type SettingChecks = typeof settingChanges.shape;

/** The same, and each setting takes null, which puts it back to its default. */
export const settingChangesOrResets = z.object(
  Object.fromEntries(Object.entries(settingChanges.shape).map(([name, check]) => [name, check.unwrap().nullish()])) as {
    [Name in keyof SettingChecks]: z.ZodOptional<z.ZodNullable<ReturnType<SettingChecks[Name]['unwrap']>>>;
  },
);

export const merchantChanges = z.strictObject({
  name: tenantName.optional(),
  ...settingChangesOrResets.shape,
  ...fixedMerchantFields.shape,
});

export const discoveryQuery = z.object({
  slug: z.string().min(1).meta({ description: "The tenant's slug or id." }),
});
