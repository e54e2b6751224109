import { openChallenge } from '../../auth/challenges/engine.js';
import type { Flow, FlowState } from '../../auth/challenges/flow.js';
import { NEW_PASSWORD } from '../../auth/challenges/methods/passwords.js';
import { askForSecondFactor, owesSecondFactor } from '../../auth/challenges/second-step.js';
import { loadFactorStatus } from '../../auth/factors/factor-status.js';
import { createAccount } from '../../auth/sign-in/begin-flow.js';
import { completeSignIn } from '../../auth/sign-in/complete-sign-in.js';
import { SIGNING_IN, type SignInProgress, type SignUpProgress } from '../../auth/sign-in/progress.js';
import {
  requireActive,
  requireEmailCodesAllowed,
  requireOpenSignup,
  requirePasswordsAllowed,
} from '../../auth/sign-in/tenant-rules.js';
import { markEmailVerified } from '../../auth/sign-in/unverified-email.js';
import { consultWaiverHook } from '../../auth/sign-in/waivers.js';
import { findAccount, findMemberByEmail } from '../../core/members/queries.js';
import { replacePassword } from '../../core/passwords/replace-password.js';
import { ADMIN, grantRole } from '../../core/roles/roles.js';
import { spendSetupLink } from '../../core/tenants/setup-link.js';
import type { MemberRow } from '../../platform/db/schema.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';

export interface SetupProgress extends SignUpProgress {
  setupLinkHash?: string;
}

export const signupFlow: Flow<SignUpProgress> = {
  ...SIGNING_IN,
  purpose: 'signup',

  // Only the inbox learns that the email has an account.
  emailFor: ({ purpose, memberId }, code) =>
    memberId ? { kind: 'already-registered' } : { kind: 'code', purpose, code },

  async advance(services, state) {
    requireOpenSignup(state.tenant);

    return completeSignIn(services, state, await createAccount(services, state));
  },
};

export const loginFlow: Flow<SignInProgress> = {
  ...SIGNING_IN,
  purpose: 'login',
  consult: consultWaiverHook,

  async advance(services, state) {
    requireEmailCodesAllowed(state.tenant);

    return completeSignIn(services, state, await requireAccount(services, state));
  },
};

/** The last part of every way in, from the second step on. */
export const secondStepFlow: Flow<SignInProgress> = {
  ...SIGNING_IN,
  purpose: 'sign-in',
  isRenewedBySending: () => false,

  describe({ tenant, type, progress }) {
    const { trustBrowserDays } = tenant.settings;
    const offersTrust = type === 'MFA' && progress.memberId && progress.dpopJkt && trustBrowserDays > 0;

    return offersTrust ? { trustDays: trustBrowserDays } : {};
  },

  async advance(services, state) {
    const { passwordHash } = state.progress;
    const member = await requireAccount(services, state);

    // There is one only where an admin has required it.
    return completeSignIn(
      services,
      state,
      passwordHash ? await replacePassword(services, member, passwordHash) : member,
    );
  },
};

/** The second factor comes before the new password, and is never waived: the inbox alone must change nothing. */
export const resetFlow: Flow<SignInProgress> = {
  ...SIGNING_IN,
  purpose: 'reset',

  async advance(services, state) {
    const { tenant, progress } = state;
    const member = await markEmailVerified(services, progress, await requireAccount(services, state));
    const factorStatus = await loadFactorStatus(services, tenant, member);

    requirePasswordsAllowed(tenant);
    requireActive(member);

    if (owesSecondFactor(factorStatus, progress)) {
      return askForSecondFactor(services, factorStatus, progress);
    }

    if (!progress.passwordHash) {
      return openChallenge(services, tenant, { type: 'PASSWORD', methods: [NEW_PASSWORD] }, progress);
    }

    return completeSignIn(services, state, await replacePassword(services, member, progress.passwordHash));
  },
};

/** Someone who signed up before using the link keeps their account. For them it works as a reset does. */
export const setupFlow: Flow<SetupProgress> = {
  ...SIGNING_IN,
  purpose: 'setup',
  emailFor: ({ purpose }, code) => ({ kind: 'code', purpose, code }),

  async advance(services, state) {
    const { tenant, progress } = state;
    const found = await findAccount(services.db, tenant.id, progress.email);
    let member = found && (await markEmailVerified(services, progress, found));
    const factorStatus = member && (await loadFactorStatus(services, tenant, member));

    if (factorStatus && owesSecondFactor(factorStatus, progress)) {
      // The password among the proofs is the one being chosen, which proves nothing about this account.
      const proofs = progress.proofs.filter(({ kind }) => kind !== 'password');

      return askForSecondFactor(services, factorStatus, { ...progress, proofs, memberId: factorStatus.row.id });
    }

    await spendSetupLink(services, tenant.id, progress.setupLinkHash ?? '');

    if (member && progress.passwordHash) {
      member = await replacePassword(services, member, progress.passwordHash);
    }

    member ??= await createAccount(services, state);
    await grantRole(services, tenant.id, member.id, ADMIN);

    return completeSignIn(services, state, member);
  },
};

/** The account must still be the one that the email belonged to when the flow began. */
async function requireAccount({ db }: Services, { tenant, progress }: FlowState): Promise<MemberRow> {
  const member = await findMemberByEmail(db, tenant.id, progress.email);

  if (!member || member.id !== progress.memberId) {
    throw new ApiError('challenge_expired', 'The account has changed since this began. Start again.');
  }

  return member;
}
