import type { z } from 'zod';
import type { signupRequest } from '../../../contract/schemas/sign-in.js';
import type { ChallengeStep } from '../../../contract/sign-in.js';
import { normaliseEmail } from '../../core/members/email-address.js';
import { findAccount, insertMember } from '../../core/members/queries.js';
import { hashNewPassword } from '../../core/passwords/passwords.js';
import { allowsEmailCodes, type Tenant } from '../../core/tenants/tenant.js';
import type { MemberRow } from '../../platform/db/schema.js';
import { emailLock, inTransaction } from '../../platform/db/transaction.js';
import { invalidField } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';
import { openChallenge, PROVE_INBOX } from '../challenges/engine.js';
import type { FlowState } from '../challenges/flow.js';
import { passwordVerification } from '../challenges/methods/passwords.js';
import type { SignInProgress, SignUpProgress } from './progress.js';

type Beginning<State = SignUpProgress> = Omit<State, 'memberId' | 'proofs'>;

/** Opens a flow's first challenge, for the inbox. The reply is the same whether or not the email has an account. */
export function beginFlow<State extends SignInProgress = SignInProgress>(
  services: Services,
  tenant: Tenant,
  beginning: Beginning<State>,
): Promise<ChallengeStep> {
  const email = normaliseEmail(beginning.email);
  const proofs = beginning.passwordHash ? [passwordVerification(services)] : [];

  return inTransaction(services, emailLock(tenant.id, email), async (locked) => {
    const member = await findAccount(locked.db, tenant.id, email);

    return openChallenge(locked, tenant, PROVE_INBOX, { ...beginning, email, proofs, memberId: member?.id });
  });
}

/** What a new account will be made of. It waits in the challenge until the email is proven. */
export async function pendingAccount(
  services: Services,
  tenant: Tenant,
  { email, password, firstName, lastName, dpopJkt, webhookNotification }: z.output<typeof signupRequest>,
): Promise<Omit<Beginning, 'purpose'>> {
  if (password === undefined && !allowsEmailCodes(tenant)) {
    throw invalidField('password', 'is required, since this tenant signs in by password only');
  }

  return {
    email: normaliseEmail(email),
    dpopJkt,
    profile: { firstName, lastName },
    notify: webhookNotification,
    passwordHash: password === undefined ? undefined : await hashNewPassword(services, password),
  };
}

export function createAccount(services: Services, { tenant, progress }: FlowState<SignUpProgress>): Promise<MemberRow> {
  const { email, passwordHash = null, profile = { firstName: '', lastName: '' } } = progress;

  return insertMember(services, tenant.id, { email, passwordHash, ...profile });
}
