import type { Acr } from '../../../contract/access-token.js';
import type { RequiredAcr } from '../../../contract/account.js';
import { SECOND } from '../../platform/clock.js';
import type { SessionRow } from '../../platform/db/schema.js';
import type { Services } from '../../platform/services.js';
import type { FactorStatus } from '../factors/factor-status.js';
import type { Verification } from './challenge.js';

const ACR_BY_STRENGTH: Acr[] = ['phr', '2fa', '1fa'];

/** What a member has to have proven. */
export interface Demand {
  acr: RequiredAcr;
  /** Only a verification from this time on counts. */
  since: number;
}

export function verificationsOf(session: SessionRow): Verification[] {
  return JSON.parse(session.verifications);
}

/** The best that a member can be asked for: a second factor, else the password, else an emailed code. */
export function strongestKind({ hasFactor, hasPassword }: FactorStatus): Verification['kind'] {
  if (hasFactor) {
    return 'factor';
  }

  return hasPassword ? 'password' : 'mailbox';
}

/** The latest verification that is as strong and as recent as demanded. */
export function findSufficient(verifications: Verification[], factorStatus: FactorStatus, { acr, since }: Demand) {
  const delay = factorStatus.tenant.settings.newFactorDelay * SECOND;

  const isStrongEnough = (verification: Verification) => {
    if (acr === 'any') {
      return verification.kind === 'factor' || verification.kind === strongestKind(factorStatus);
    }

    const hasMatured = (verification.enrolledAt ?? 0) + delay <= verification.at || delay === 0;

    return hasMatured && ACR_BY_STRENGTH.indexOf(verification.acr) <= ACR_BY_STRENGTH.indexOf(acr);
  };

  return verifications.findLast(
    (verification) => verification.at >= since && !verification.isOnHold && isStrongEnough(verification),
  );
}

export function hasProvenInbox(verifications: Verification[]): boolean {
  return verifications.some(({ usesMailbox, isOnHold }) => usesMailbox && !isOnHold);
}

/** What a token says of these proofs. */
export function claimsOf(proofs: Verification[], now: number): Pick<SessionRow, 'amr' | 'acr' | 'authTime'> {
  return {
    amr: JSON.stringify([...new Set(proofs.map(({ method }) => method))]),
    acr: ACR_BY_STRENGTH.find((acr) => proofs.some((proof) => proof.acr === acr)) ?? '1fa',
    authTime: now,
  };
}

/** Adds to what a session has proven, keeping the latest of each method. Call it under the member's lock. */
export function recordVerifications(
  { db }: Services,
  session: SessionRow,
  proofs: Verification[],
  claims: Partial<SessionRow> = {},
): Promise<SessionRow> {
  const isRepeated = (earlier: Verification) =>
    proofs.some(({ method, kind }) => method === earlier.method && kind === earlier.kind);
  const verifications = [...verificationsOf(session).filter((earlier) => !isRepeated(earlier)), ...proofs];

  return db
    .updateTable('sessions')
    .set({ ...claims, verifications: JSON.stringify(verifications) })
    .where('id', '=', session.id)
    .returningAll()
    .executeTakeFirstOrThrow();
}
