import { z } from 'zod';
import { invalidField } from '../../platform/http/api-error.js';

const key = z.object({
  secret: z
    .string()
    .transform((text) => text.replace(/[\s=-]/g, '').toUpperCase())
    .pipe(z.string().regex(/^[A-Z2-7]{16,512}$/)),
  algorithm: z.enum(['SHA1', 'SHA256', 'SHA512']).default('SHA1'),
  digits: z.literal([6, 8]).default(6),
  period: z.number().int().min(15).max(300).default(30),
});

const RULES: Record<string, string> = {
  algorithm: 'must use SHA-1, SHA-256 or SHA-512',
  digits: 'must give 6 or 8 digits',
  period: 'must have a period of 15 to 300 seconds',
};

/** Checks a key that a member's app already holds. Its secret is Base32. */
export function checkImportedKey(candidate: unknown): z.output<typeof key> {
  const { data, error } = key.safeParse(candidate);

  if (!data) {
    throw invalidField(
      'The TOTP secret',
      RULES[String(error.issues[0]?.path[0])] ?? 'must be Base32 of 80 bits or more',
    );
  }

  return data;
}
