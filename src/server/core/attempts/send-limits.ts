import { DAY, MINUTE, SECOND } from '../../platform/clock.js';

import type { Services } from '../../platform/services.js';
import { countWithin, deleteCounter } from './counters.js';

const RESEND_DELAY = 30 * SECOND;

const RECIPIENT_LIMITS = [
  { most: 5, within: 10 * MINUTE },
  { most: 30, within: DAY },
];

/** Counts a message to this recipient, or refuses it, so that nobody can be flooded through ailita. */
export async function countSend(services: Services, tenantId: string, recipient: string): Promise<void> {
  for (const { most, within } of RECIPIENT_LIMITS) {
    await count(services, sendsTo(tenantId, recipient, within), most, within);
  }
}

export async function forgetSends({ db, vault }: Services, tenantId: string, recipient: string): Promise<void> {
  for (const { within } of RECIPIENT_LIMITS) {
    await deleteCounter(db, vault.hash(...sendsTo(tenantId, recipient, within)));
  }
}

function sendsTo(tenantId: string, recipient: string, within: number): string[] {
  return ['sends', String(within), tenantId, recipient];
}

/** Keeps a challenge's messages by one method apart. Gives the seconds until the next. */
export async function spaceSends(services: Services, challengeId: string, method: string): Promise<number> {
  await count(services, ['resend', challengeId, method], 1, RESEND_DELAY);

  return services.config.rateLimit ? RESEND_DELAY / SECOND : 0;
}

async function count(services: Services, subject: string[], most: number, within: number): Promise<void> {
  if (services.config.rateLimit) {
    await countWithin(services, subject, most, within);
  }
}
