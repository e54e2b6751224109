import type { ChallengeStep, Step } from '../../contract/sign-in.js';
import { MINUTE, SECOND } from '../clock.js';
import { addressLock, inTransaction } from '../db/transaction.js';
import { ApiError, invalidField } from '../http/api-error.js';
import type { Device } from '../http/context.js';
import { hashToken, randomToken } from '../secrets/tokens.js';
import type { Services } from '../services.js';
import type { Tenant } from '../tenants/tenant.js';
import type { Answer, Challenge, Flows, Method, Progress, Proof } from './challenge.js';
import { emailCode } from './methods/email-code.js';
import { newPassword } from './methods/new-password.js';
import { deleteChallenge, insertChallenge, requireChallenge, updateChallenge } from './queries.js';
import { settleTry } from './wrong-tries.js';

const LIFETIME = 10 * MINUTE;
const MAX_WRONG_TRIES = 5;

const METHODS: Record<string, Method> = { email: emailCode, 'new-password': newPassword };

const METHOD_OF_TYPE = { EMAIL: 'email', PASSWORD: 'new-password' };

/** Opens a flow's next challenge and sends its code, if it has one. Call it under the address's lock. */
export async function openChallenge(
  services: Services,
  tenant: Tenant,
  type: keyof typeof METHOD_OF_TYPE,
  progress: Progress,
): Promise<ChallengeStep> {
  const challengeId = randomToken();
  const method = METHOD_OF_TYPE[type];
  const expiresAt = services.clock.now() + LIFETIME;
  const challenge = { id: hashToken(challengeId), tenant, type, methods: [method], progress, wrongTries: 0, expiresAt };

  await insertChallenge(services, challenge);

  return toStep(challengeId, challenge, await methodOf(challenge, method).send?.(services, challenge));
}

/** Sends another code and gives the challenge the time to use it. The count of tries stays. */
export function sendCode(
  services: Services,
  challengeId: string,
  pending: Challenge,
  methodId: string,
): Promise<ChallengeStep> {
  return whileLocked(services, pending, async (locked, challenge) => {
    const method = methodOf(challenge, methodId);

    if (!method.send) {
      throw invalidField('method', 'has nothing to send');
    }

    const resendIn = await method.send(locked, challenge);

    await updateChallenge(locked.db, challenge.id, { expiresAt: locked.clock.now() + LIFETIME });

    return toStep(challengeId, challenge, resendIn);
  });
}

/** Judges an answer. A right one spends the challenge and moves its flow on, in one transaction. */
export async function answerChallenge(
  services: Services,
  flows: Flows,
  pending: Challenge,
  answer: Answer,
  device: Device,
): Promise<Step> {
  const method = methodOf(pending, answer.method);
  const proof = await method.check(services, pending, answer);

  // A wrong try is returned, not thrown, since throwing would roll back its count.
  const outcome = await whileLocked(services, pending, async (locked, challenge) => {
    const { tenant, progress } = challenge;

    if (method.tryKind) {
      await settleTry(locked, { tenantId: tenant.id, email: progress.email, kind: method.tryKind }, Boolean(proof));
    }

    if (!proof) {
      await updateChallenge(locked.db, challenge.id, { wrongTries: challenge.wrongTries + 1 });

      return new ApiError('invalid_code', 'That code is wrong or has expired.', { fields: { code: 'is wrong' } });
    }

    await deleteChallenge(locked.db, challenge.id);

    return flows[progress.purpose](locked, { tenant, progress: withProof(progress, proof), device });
  });

  if (outcome instanceof ApiError) {
    throw outcome;
  }

  return outcome;
}

/** Reads the challenge again under its address's lock: a request that raced this one may have spent it. */
function whileLocked<Result>(
  services: Services,
  { id, tenant, progress }: Challenge,
  work: (services: Services, challenge: Challenge) => Promise<Result>,
): Promise<Result> {
  return inTransaction(services, addressLock(tenant.id, progress.email), async (locked) => {
    const challenge = await requireChallenge(locked, id);

    if (challenge.wrongTries >= MAX_WRONG_TRIES) {
      throw new ApiError('too_many_attempts', 'This challenge has had too many wrong tries. Start again.');
    }

    return work(locked, challenge);
  });
}

function methodOf(challenge: Challenge, id: string): Method {
  const method = challenge.methods.includes(id) ? METHODS[id] : undefined;

  if (!method) {
    throw invalidField('method', `must be one that this challenge offers: ${challenge.methods.join(', ')}`);
  }

  return method;
}

function withProof(progress: Progress, { amr, passwordHash = progress.passwordHash }: Proof): Progress {
  return { ...progress, passwordHash, amr: amr ? [...progress.amr, amr] : progress.amr };
}

function toStep(challengeId: string, { type, methods }: Challenge, resendIn: number | undefined): ChallengeStep {
  return { status: 'CHALLENGE', challengeId, type, methods, expiresIn: LIFETIME / SECOND, resendIn };
}
