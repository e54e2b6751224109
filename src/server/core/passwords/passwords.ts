import { hash, verify } from '@node-rs/argon2';
import type { WeakPasswordReason } from '../../../contract/errors.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';

/** OWASP's settings for Argon2id, which is the library's default variant. */
export const ARGON2 = { memoryCost: 19 * 1024, timeCost: 2, parallelism: 1 };

/** Well-formed, as costly as a real hash, and the hash of nothing that anyone can find. */
const DECOY_HASH = `$argon2id$v=19$m=${ARGON2.memoryCost},t=${ARGON2.timeCost},p=1$${'A'.repeat(22)}$${'A'.repeat(43)}`;

const PROBLEMS: Record<WeakPasswordReason, string> = {
  too_short: 'must be at least 8 characters',
  too_long: 'must be at most 256 characters',
  needs_letter_and_digit: 'must have a letter and a digit',
  too_common: 'is too common to be safe',
};

/** Checks a new password against the rules, and hashes it. */
export async function hashNewPassword({ hashing }: Services, typed: string, field = 'password'): Promise<string> {
  const password = normalise(typed);
  const reason = await weaknessOf(password);

  if (reason) {
    const problem = PROBLEMS[reason];

    throw new ApiError('weak_password', `The password ${problem}.`, { reason, fields: { [field]: problem } });
  }

  return hashing.run(() => hashPassword(typed));
}

/** Without the rules, which a password from another product need not meet. Call it, and the next, in the hashing queue. */
export function hashPassword(typed: string): Promise<string> {
  return hash(normalise(typed), ARGON2);
}

/** Takes as long without a stored hash as with one, so that the time does not tell who has an account. */
export async function passwordMatches(storedHash: string | null | undefined, typed: string): Promise<boolean> {
  const matches = await verify(storedHash ?? DECOY_HASH, normalise(typed));

  return matches && Boolean(storedHash);
}

/** One keyboard sends "é" as one character and another as two; a Japanese one may send full-width letters. */
function normalise(password: string): string {
  return password.normalize('NFKC');
}

async function weaknessOf(password: string): Promise<WeakPasswordReason | undefined> {
  const length = [...password].length;

  if (length < 8) {
    return 'too_short';
  }

  if (length > 256) {
    return 'too_long';
  }

  if (!/\p{L}/u.test(password) || !/\p{Nd}/u.test(password)) {
    return 'needs_letter_and_digit';
  }

  const { dictionary } = await import('@zxcvbn-ts/language-common');

  return dictionary['passwords-common'].includes(password.toLowerCase()) ? 'too_common' : undefined;
}
