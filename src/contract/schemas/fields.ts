import { z } from 'zod';

/** One line of people's text. Control characters would break a mail header, and PostgreSQL cannot store NUL. */
export function line(maxLength: number) {
  return z
    .string()
    .trim()
    .max(maxLength, `must be at most ${maxLength} characters`)
    .refine(
      (text) => !/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}]/u.test(text),
      'must be one line of text, without control characters',
    );
}

export function requiredLine(maxLength: number) {
  return line(maxLength).refine((text) => text !== '', 'must not be empty');
}

export const typedCode = z.string().max(200);

export const personName = line(100);

/** The server brings an address into its normal form, and judges it there. */
export const emailAddress = z.string().max(1000, 'is too long to be an email address');

/** Half a surrogate pair has no UTF-8 form, so two different passwords would share one hash. */
export const password = z.string().refine((text) => !/\p{Cs}/u.test(text), 'must be valid Unicode');

export const dpopJkt = z
  .string()
  .regex(/^[\w-]{43}$/, 'must be a SHA-256 JWK thumbprint in base64url (RFC 7638)')
  .meta({ description: "The thumbprint of the browser's key. Without it no refresh token is issued." });

export const timestamp = z.iso.datetime();

export const done = z.object({ success: z.literal(true) }).meta({ id: 'Done' });

export const DONE = { success: true } as const;

export const errorBody = z
  .object({
    error: z.string(),
    message: z.string(),
    fields: z.record(z.string(), z.string()).optional(),
    retryAfter: z.number().optional(),
    reason: z.string().optional(),
  })
  .meta({ id: 'Error' });

/** An emptied form field means "none". */
export function clearable(schema: z.ZodType<string, string>) {
  return z.preprocess((value) => (value === '' ? null : value), schema.nullable());
}

export const pageLimit = z.preprocess(
  (text) => (text ? Number(text) : undefined),
  z.number().int().min(1).max(200).default(50),
);

export function pageOf<Item>(item: z.ZodType<Item>) {
  return z.object({ items: z.array(item), nextCursor: z.string().nullable() });
}

/** The depth is checked first, since writing out something nested thousands deep would overflow the stack. */
export const metadata = z
  .record(z.string(), z.unknown())
  .refine((value) => isAtMostDeep(value, 8), { error: 'must be at most 8 levels deep', abort: true })
  .refine((value) => new TextEncoder().encode(JSON.stringify(value)).length <= 8192, 'must be at most 8 KiB as JSON');

export function isAtMostDeep(value: unknown, levels: number): boolean {
  return (
    typeof value !== 'object' ||
    value === null ||
    (levels > 0 && Object.values(value).every((inner) => isAtMostDeep(inner, levels - 1)))
  );
}
