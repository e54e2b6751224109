import { z } from 'zod';
import { directionControlIn, invisibleCharacterIn } from '../names.js';

/** One line of people's text. Control characters would break an email header, and PostgreSQL cannot store NUL. */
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

/** What is wrong with a name that has an invisible character, with which it could pass for another. */
export function readabilityProblem(text: string): string | undefined {
  const code = invisibleCharacterIn(text);

  return code && `must not contain the invisible character ${code}. Type it again instead of pasting it`;
}

/** What is wrong with a text that would reorder the sentence around it. */
export function directionProblem(text: string): string | undefined {
  const code = directionControlIn(text);

  return code && `must not contain ${code}, which changes the direction of text. Type it again instead of pasting it`;
}

function without(problemOf: (text: string) => string | undefined, schema: z.ZodString) {
  return schema.refine((text) => !problemOf(text), { error: ({ input }) => problemOf(String(input)) });
}

/** For the name of something that others must recognise: a role, a tenant, a key. */
export function readable(schema: z.ZodString) {
  return without(readabilityProblem, schema);
}

/** For a name that people give to themselves or to their own things. */
export function oneDirection(schema: z.ZodString) {
  return without(directionProblem, schema);
}

export const typedCode = z.string().max(200);

export const personName = line(100);
export const newPersonName = oneDirection(personName);

/** The server brings an email address into its normal form, and judges it there. */
export const emailAddress = z.string().max(1000, 'is too long to be an email address');

/** Half a surrogate pair has no UTF-8 form, so two different passwords would share one hash. */
export const password = z.string().refine((text) => !/\p{Cs}/u.test(text), 'must be valid Unicode');

export const dpopJkt = z
  .string()
  .regex(/^[\w-]{43}$/, 'must be a SHA-256 JWK thumbprint in base64url (RFC 7638)')
  .meta({ description: "The thumbprint of the browser's key. Without it no refresh token is issued." });

export const timestamp = z.iso.datetime();

/** An ISO 8601 time with its zone, as milliseconds. */
export const expiry = z.iso
  .datetime({ offset: true, error: 'must be a time such as 2030-01-31T12:00:00Z' })
  .transform((text) => Date.parse(text))
  .nullish();

export const done = z.object({ success: z.literal(true) }).meta({ id: 'Done' });

export const DONE = { success: true } as const;

export const errorBody = z
  .object({
    error: z.string(),
    message: z.string(),
    fields: z.record(z.string(), z.string()).optional(),
    retryAfter: z.number().optional(),
    reason: z.string().optional(),
    values: z.array(z.string()).optional(),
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
