import type { CheckedMember } from './incoming-member.js';
import type { StoredMember } from './stored-members.js';

/** What keeps others out of an account, and how to tell that a stored member has it. */
export const PROTECTIONS = {
  suspension: ({ status }: StoredMember) => status === 'SUSPENDED',
  password: ({ passwordHash }: StoredMember) => passwordHash !== null,
  'second factor': ({ factorMethods }: StoredMember) => factorMethods !== '[]',
};

export type Protection = keyof typeof PROTECTIONS;

export function protectionsOf(
  { status, bannedUntil = 0, passwordHash, factors = [] }: CheckedMember,
  now: number,
): Protection[] {
  return [
    ...(status === 'SUSPENDED' || bannedUntil > now ? (['suspension'] as const) : []),
    ...(passwordHash ? (['password'] as const) : []),
    ...(factors.length > 0 ? (['second factor'] as const) : []),
  ];
}
