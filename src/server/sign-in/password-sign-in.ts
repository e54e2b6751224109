import type { Step } from '../../contract/sign-in.js';
import type { Progress } from '../challenges/challenge.js';
import { requireNoDelay, settleTry, type TrySubject } from '../challenges/wrong-tries.js';
import { addressLock, inTransaction } from '../db/transaction.js';
import { ApiError } from '../http/api-error.js';
import type { Device } from '../http/context.js';
import { normaliseEmail } from '../members/email-address.js';
import { passwordMatches } from '../members/passwords.js';
import { findMemberByEmail } from '../members/queries.js';
import type { Services } from '../services.js';
import type { Tenant } from '../tenants/tenant.js';
import { completeSignIn } from './complete-sign-in.js';

interface Credentials {
  email: string;
  password: string;
  dpopJkt?: string;
}

export async function signInWithPassword(
  services: Services,
  tenant: Tenant,
  { email: typedEmail, password, dpopJkt }: Credentials,
  device: Device,
): Promise<Step> {
  const email = normaliseEmail(typedEmail);
  const subject: TrySubject = { tenantId: tenant.id, email, kind: 'password' };

  // Spares the cost of hashing. The check that counts is the one under the lock.
  await requireNoDelay(services, subject);

  const checkedHash = (await findMemberByEmail(services.db, tenant.id, email))?.passwordHash;
  const matched = await passwordMatches(checkedHash, password);

  const step = await inTransaction(services, addressLock(tenant.id, email), async (locked) => {
    const member = await findMemberByEmail(locked.db, tenant.id, email);

    // A reset may have finished during the hashing. The old password must not open a session after it.
    const isRight = matched && member !== undefined && member.passwordHash === checkedHash;
    const progress: Progress = { purpose: 'login', email, memberId: member?.id, amr: ['pwd'], dpopJkt };

    await settleTry(locked, subject, isRight);

    return isRight ? completeSignIn(locked, { tenant, progress, device }, member) : undefined;
  });

  if (!step) {
    throw new ApiError('invalid_credentials', 'The email address or the password is wrong.');
  }

  return step;
}
