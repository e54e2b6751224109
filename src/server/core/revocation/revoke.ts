import type { MemberRow } from '../../platform/db/schema.js';
import type { Services } from '../../platform/services.js';

/** What can happen to an account that may end some of its credentials. */
export const CAUSES = [
  'signed-out',
  'signed-out-everywhere',
  'password-changed',
  'new-password-required',
  'email-changed',
  'email-restored',
  'first-factor-added',
  'factor-removed',
  'factors-reset',
  'import-distrusted',
  'suspended',
  'unlocked',
  'deleted',
] as const;

export type Cause = (typeof CAUSES)[number];

export type Holder = Pick<MemberRow, 'id' | 'tenantId' | 'email'>;

/** What a revocation leaves alone, or is limited to. A kind heeds what concerns it. */
export interface RevocationScope {
  onlySessionId?: string;
  exceptSessionId?: string;
  exceptChallengeId?: string;
  exceptEnrolmentIds?: string[];
}

/** Something that a member holds, and that opens their account. */
export interface CredentialKind {
  name: string;
  /** An answer for every cause, so that a new cause cannot be overlooked. */
  endsOn: Record<Cause, boolean>;
  /** Gives the number ended. */
  revoke(services: Services, member: Holder, scope: RevocationScope): Promise<number>;
}

declare module '../../platform/services.js' {
  interface Services {
    credentialKinds: CredentialKind[];
  }
}

/**
 * The one place where credentials end. Call it in the transaction that makes the change, so that both stand or neither.
 * Gives the number ended of each kind, by its name.
 */
export async function revoke(
  services: Services,
  member: Holder,
  cause: Cause,
  scope: RevocationScope = {},
): Promise<Record<string, number>> {
  const counts: Record<string, number> = {};

  for (const kind of services.credentialKinds.filter(({ endsOn }) => endsOn[cause])) {
    counts[kind.name] = await kind.revoke(services, member, scope);
  }

  return counts;
}
