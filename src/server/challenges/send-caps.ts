import { DAY, MINUTE, secondsUntil } from '../clock.js';
import { ApiError } from '../http/api-error.js';
import type { Services } from '../services.js';
import { readCounter, writeCounter } from './counters.js';

const CAPS = [
  { most: 5, within: 10 * MINUTE },
  { most: 30, within: DAY },
];

/** Counts a code for this recipient, or refuses it, so that nobody's inbox can be flooded through ailita. */
export async function countSend(services: Services, tenantId: string, recipient: string): Promise<void> {
  const now = services.clock.now();

  for (const { most, within } of CAPS) {
    const id = services.vault.hash('sends', String(within), tenantId, recipient);
    const { count, expiresAt } = (await readCounter(services, id)) ?? { count: 0, expiresAt: now + within };

    if (count >= most) {
      throw tooSoon(secondsUntil(expiresAt, now));
    }

    await writeCounter(services.db, { id, count: count + 1, blockedUntil: 0, expiresAt });
  }
}

export function tooSoon(retryAfter: number): ApiError {
  return new ApiError('rate_limited', `Another code can be sent in ${retryAfter} seconds.`, { retryAfter });
}
