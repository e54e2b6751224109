import { randomInt } from 'node:crypto';
import { MINUTE, SECOND, secondsUntil } from '../../clock.js';
import { invalidField } from '../../http/api-error.js';
import { queueMail } from '../../mail/delivery.js';
import type { Letter } from '../../mail/letters.js';
import { hashesMatch } from '../../secrets/tokens.js';
import type { Services } from '../../services.js';
import type { Challenge, Method, Progress } from '../challenge.js';
import { countSend, tooSoon } from '../send-caps.js';
import { normaliseCode } from '../typed-code.js';

const CODE_LIFETIME = 10 * MINUTE;
const RESEND_DELAY = 30 * SECOND;

/** Proves a mailbox with six digits. Each code that was sent stays good for its own ten minutes. */
export const emailCode: Method = {
  tryKind: 'mailed-code',

  async send(services, challenge) {
    const { db, clock, config } = services;
    const { tenant, progress } = challenge;
    const now = clock.now();

    if (config.rateLimit) {
      await requireResendDelay(services, challenge);
      await countSend(services, tenant.id, progress.email);
    }

    const code = randomInt(1_000_000).toString().padStart(6, '0');
    const letter = letterFor(progress, code);

    // Where no code goes out, one that nobody can type is stored, so that the challenge behaves like any other.
    const hash = hashCode(services, challenge, letter?.kind === 'code' ? code : 'unsent');

    await db.insertInto('challengeCodes').values({ challengeId: challenge.id, hash, sentAt: now }).execute();

    if (letter) {
      await queueMail(services, tenant.id, progress.email, letter, now + CODE_LIFETIME);
    }

    return config.rateLimit ? RESEND_DELAY / SECOND : 0;
  },

  async check(services, challenge, answer) {
    if (answer.code === undefined) {
      throw invalidField('code', 'is required');
    }

    const code = normaliseCode(answer.code);
    const hash = hashCode(services, challenge, code);
    const matching = (await liveCodes(services, challenge)).filter((sent) => hashesMatch(sent.hash, hash));

    return /^\d{6}$/.test(code) && matching.length > 0 ? { amr: 'email' } : undefined;
  },
};

/** Only the mailbox learns whether the address has an account. */
function letterFor({ purpose, memberId }: Progress, code: string): Letter | undefined {
  if (purpose === 'signup' && memberId) {
    return { kind: 'already-registered' };
  }

  const createsAccount = purpose === 'signup' || purpose === 'setup';

  return createsAccount || memberId ? { kind: 'code', purpose, code } : undefined;
}

async function requireResendDelay(services: Services, challenge: Challenge): Promise<void> {
  const lastSentAt = Math.max(0, ...(await liveCodes(services, challenge)).map((sent) => sent.sentAt));
  const retryAfter = secondsUntil(lastSentAt + RESEND_DELAY, services.clock.now());

  if (retryAfter > 0) {
    throw tooSoon(retryAfter);
  }
}

function liveCodes({ db, clock }: Services, challenge: Challenge) {
  return db
    .selectFrom('challengeCodes')
    .selectAll()
    .where('challengeId', '=', challenge.id)
    .where('sentAt', '>', clock.now() - CODE_LIFETIME)
    .execute();
}

function hashCode({ vault }: Services, challenge: Challenge, code: string): string {
  return vault.hash('code', challenge.id, code);
}
