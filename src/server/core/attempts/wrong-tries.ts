import { DAY, HOUR, SECOND, secondsUntil } from '../../platform/clock.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';
import { deleteCounter, readCounter, writeCounter } from './counters.js';

/** The wrong try that starts the delay, and the longest delay. A code is far easier to guess than a password. */
const POLICIES = {
  password: { delayFrom: 5, longestDelay: HOUR },
  'mailed-code': { delayFrom: 10, longestDelay: 6 * HOUR },
  'second-factor': { delayFrom: 10, longestDelay: 6 * HOUR },
  // Each of these is counted apart, so that a right answer to it cannot clear the count of a stronger factor.
  'mailed-factor': { delayFrom: 10, longestDelay: 6 * HOUR },
  enrolment: { delayFrom: 10, longestDelay: 6 * HOUR },
};

const FIRST_DELAY = 30 * SECOND;
const FORGOTTEN_AFTER = DAY;

export type TryKind = keyof typeof POLICIES;

/** Tries count against the email whether or not it has an account, so a delay tells nothing. */
export interface TrySubject {
  tenantId: string;
  email: string;
  kind: TryKind;
}

/** A trusted browser has counts of its own, so that a stranger who trips the email's does not lock it out. */
export function countedAs({ email, trustedBrowserId }: { email: string; trustedBrowserId?: string }): string {
  return trustedBrowserId ? `${email} ${trustedBrowserId}` : email;
}

/** Refuses while the email has to wait. Otherwise gives the number of wrong tries so far. */
export async function requireNoDelay(services: Services, subject: TrySubject): Promise<number> {
  const counter = await readCounter(services, counterId(services, subject));
  const retryAfter = secondsUntil(counter?.blockedUntil ?? 0, services.clock.now());

  if (retryAfter > 0) {
    throw new ApiError('too_many_attempts', `Too many wrong tries. Try again in ${retryAfter} seconds.`, {
      retryAfter,
    });
  }

  return counter?.count ?? 0;
}

/**
 * Counts a try that has been judged, under the email's lock. While there is a delay it refuses right and wrong alike,
 * so of a thousand guesses sent at once only the first few learn anything.
 */
export async function settleTry(
  services: Services,
  subject: TrySubject,
  accept: () => boolean | undefined | Promise<boolean | undefined>,
): Promise<boolean> {
  const earlier = await requireNoDelay(services, subject);
  const wasRight = (await accept()) === true;

  if (!wasRight) {
    await countWrongTry(services, subject, earlier + 1);
  } else if (earlier > 0) {
    await forgetWrongTries(services, subject);
  }

  return wasRight;
}

export function forgetWrongTries(services: Services, subject: TrySubject): Promise<void> {
  return deleteCounter(services.db, counterId(services, subject));
}

export async function forgetAllWrongTries(services: Services, tenantId: string, email: string): Promise<void> {
  for (const kind of Object.keys(POLICIES) as TryKind[]) {
    await forgetWrongTries(services, { tenantId, email, kind });
  }
}

function countWrongTry(services: Services, subject: TrySubject, count: number): Promise<void> {
  const { delayFrom, longestDelay } = POLICIES[subject.kind];
  const now = services.clock.now();
  const blockedUntil = count < delayFrom ? 0 : now + Math.min(FIRST_DELAY * 2 ** (count - delayFrom), longestDelay);
  const expiresAt = Math.max(now, blockedUntil) + FORGOTTEN_AFTER;

  return writeCounter(services.db, { id: counterId(services, subject), count, blockedUntil, expiresAt });
}

function counterId({ vault }: Services, { tenantId, email, kind }: TrySubject): string {
  return vault.hash('wrong tries', kind, tenantId, email);
}
