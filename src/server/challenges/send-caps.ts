import { DAY, MINUTE, SECOND, secondsUntil } from '../clock.js';
import { ApiError } from '../http/api-error.js';
import type { Services } from '../services.js';
import { readCounter, writeCounter } from './counters.js';

const RESEND_DELAY = 30 * SECOND;

const RECIPIENT_CAPS = [
  { most: 5, within: 10 * MINUTE },
  { most: 30, within: DAY },
];

/** Counts a message to this recipient, or refuses it, so that nobody can be flooded through ailita. */
export async function countSend(services: Services, tenantId: string, recipient: string): Promise<void> {
  for (const { most, within } of RECIPIENT_CAPS) {
    await count(services, ['sends', String(within), tenantId, recipient], most, within);
  }
}

/** Keeps a challenge's messages by one method apart. Gives the seconds until the next. */
export async function spaceSends(services: Services, challengeId: string, method: string): Promise<number> {
  await count(services, ['resend', challengeId, method], 1, RESEND_DELAY);

  return services.config.rateLimit ? RESEND_DELAY / SECOND : 0;
}

async function count(services: Services, subject: string[], most: number, within: number): Promise<void> {
  if (!services.config.rateLimit) {
    return;
  }

  const now = services.clock.now();
  const id = services.vault.hash(...subject);
  const counter = (await readCounter(services, id)) ?? { count: 0, expiresAt: now + within };

  if (counter.count >= most) {
    const retryAfter = secondsUntil(counter.expiresAt, now);

    throw new ApiError('rate_limited', `Another code can be sent in ${retryAfter} seconds.`, { retryAfter });
  }

  await writeCounter(services.db, { id, count: counter.count + 1, blockedUntil: 0, expiresAt: counter.expiresAt });
}
