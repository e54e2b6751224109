import type { Step } from '../../../contract/sign-in.js';
import { recordFailure, recordRefusal } from '../../auth/challenges/failures.js';
import { passwordVerification } from '../../auth/challenges/methods/passwords.js';
import { completeSignIn } from '../../auth/sign-in/complete-sign-in.js';
import type { SignInProgress } from '../../auth/sign-in/progress.js';
import { consultWaiverHook } from '../../auth/sign-in/waivers.js';
import { countedAs, requireNoDelay, settleTry, type TrySubject } from '../../core/attempts/wrong-tries.js';
import { findMemberByEmail } from '../../core/members/queries.js';
import { checkPassword } from '../../core/passwords/check-password.js';
import type { Tenant } from '../../core/tenants/tenant.js';
import { emailLock, inTransaction } from '../../platform/db/transaction.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Device } from '../../platform/http/context.js';
import type { Services } from '../../platform/services.js';

export async function signInWithPassword(
  services: Services,
  tenant: Tenant,
  identity: Pick<SignInProgress, 'email' | 'dpopJkt' | 'trustedBrowserId' | 'notify'>,
  password: string,
  device: Device,
): Promise<Step> {
  const { email } = identity;
  const subject: TrySubject = { tenantId: tenant.id, email: countedAs(identity), kind: 'password' };

  // Spares the cost of hashing. The check that counts is the one under the lock.
  await requireNoDelay(services, subject);

  const checked = await findMemberByEmail(services.db, tenant.id, email);
  const matchedHash = await checkPassword(services, checked, password);
  const matched = matchedHash !== undefined && !checked?.passwordRevoked;
  const proven: SignInProgress = {
    ...identity,
    purpose: 'login',
    memberId: checked?.id,
    proofs: [passwordVerification(services)],
  };
  const progress = {
    ...proven,
    ...(matched && (await consultWaiverHook(services, { tenant, progress: proven, device }))),
  };

  const step = await inTransaction(services, emailLock(tenant.id, email), async (locked) => {
    const member = await findMemberByEmail(locked.db, tenant.id, email);

    // A reset or a restore may have finished during the hashing. The old password must not open a session after it.
    const isCurrent = member?.passwordHash === matchedHash && !member?.passwordRevoked;
    const isRight = await settleTry(locked, subject, () => matched && isCurrent);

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
