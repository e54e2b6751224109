import { emailLock, inTransaction, takeLock } from '../../platform/db/transaction.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';
import type { Challenge } from './challenge.js';
import { flowOf } from './flow.js';
import { requireChallenge } from './queries.js';

const MAX_WRONG_TRIES = 5;

export function hasTriesLeft({ wrongTries }: Challenge): boolean {
  return wrongTries < MAX_WRONG_TRIES;
}

export function requireTriesLeft(challenge: Challenge): void {
  if (!hasTriesLeft(challenge)) {
    throw new ApiError('too_many_attempts', 'This challenge has had too many wrong tries. Start again.');
  }
}

/** Reads the challenge again under its email's lock: a request that raced this one may have spent it. */
export function whileLocked<Result>(
  services: Services,
  { id, tenant, progress }: Challenge,
  work: (services: Services, challenge: Challenge) => Promise<Result>,
): Promise<Result> {
  // Taking two locks in one order keeps two flows from waiting on each other.
  const [first, second] = [progress.email || id, flowOf(services, progress).alsoLocks?.(progress)].sort();

  return inTransaction(services, emailLock(tenant.id, first ?? id), async (locked) => {
    if (second) {
      await takeLock(locked, emailLock(tenant.id, second));
    }

    const challenge = await requireChallenge(locked, id);

    requireTriesLeft(challenge);

    return work(locked, challenge);
  });
}
