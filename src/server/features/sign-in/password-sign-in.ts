import { recordFailure, recordRefusal } from '../audit/failures.js';
import type { Step } from '../../contract/sign-in.js';
import type { Progress } from '../challenges/challenge.js';
import { passwordVerification } from '../challenges/methods/passwords.js';
import { countedAs, requireNoDelay, settleTry, type TrySubject } from '../challenges/wrong-tries.js';
import { addressLock, inTransaction } from '../db/transaction.js';
import { ApiError } from '../http/api-error.js';
import type { Device } from '../http/context.js';
import { checkPassword } from '../members/check-password.js';
import { findMemberByEmail } from '../members/queries.js';
import type { Services } from '../services.js';
import type { Tenant } from '../tenants/tenant.js';
import { completeSignIn } from './complete-sign-in.js';
import { consultWaiverHook } from './waivers.js';

export async function signInWithPassword(
  services: Services,
  tenant: Tenant,
  identity: Pick<Progress, 'email' | 'dpopJkt' | 'trustedBrowserId' | 'notify'>,
  password: string,
  device: Device,
): Promise<Step> {
  const { email } = identity;
  const subject: TrySubject = { tenantId: tenant.id, email: countedAs(identity), kind: 'password' };

  // Spares the cost of hashing. The check that counts is the one under the lock.
  await requireNoDelay(services, subject);

  const checked = await findMemberByEmail(services.db, tenant.id, email);
  const matchedHash = await checkPassword(services, checked, password);
  const matched = matchedHash !== undefined;
  const proven: Progress = {
    ...identity,
    purpose: 'login',
    memberId: checked?.id,
    proofs: [passwordVerification(services)],
  };
  const progress = {
    ...proven,
    ...(matched && (await consultWaiverHook(services, { tenant, progress: proven, device }))),
  };

  const step = await inTransaction(services, addressLock(tenant.id, email), async (locked) => {
    const member = await findMemberByEmail(locked.db, tenant.id, email);

    // A reset may have finished during the hashing. The old password must not open a session after it.
    const isRight = await settleTry(locked, subject, () => matched && member?.passwordHash === matchedHash);

    if (isRight && member) {
      return completeSignIn(locked, { tenant, progress, device }, member);
    }

    await recordFailure(locked, tenant.id, progress, 'password', 'wrong_answer');

    return undefined;
  }).catch(recordRefusal(services, tenant.id, progress, 'password'));

  if (!step) {
    throw new ApiError('invalid_credentials', 'The email address or the password is wrong.');
  }

  return step;
}
