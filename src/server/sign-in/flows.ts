import { ADMIN, grantRole } from '../access/roles.js';
import type { Flows, FlowState } from '../challenges/challenge.js';
import { openChallenge } from '../challenges/engine.js';
import type { MemberRow } from '../db/schema.js';
import { ApiError } from '../http/api-error.js';
import { findMemberByEmail, insertMember } from '../members/queries.js';
import { replacePassword } from '../members/replace-password.js';
import type { Services } from '../services.js';
import { spendSetupLink } from '../tenants/setup-link.js';
import { completeSignIn } from './complete-sign-in.js';
import {
  requireActive,
  requireMailedCodesAllowed,
  requireOpenSignup,
  requirePasswordsAllowed,
} from './tenant-rules.js';

/** What follows a right answer in each flow. All of them begin by proving the mailbox. */
export const FLOWS: Flows = {
  async signup(services, state) {
    requireOpenSignup(state.tenant);

    return completeSignIn(services, state, await createAccount(services, state));
  },

  async login(services, state) {
    requireMailedCodesAllowed(state.tenant);

    return completeSignIn(services, state, await requireAccount(services, state));
  },

  async reset(services, state) {
    const { tenant, progress } = state;
    const member = await requireAccount(services, state);

    requirePasswordsAllowed(tenant);
    requireActive(member);

    if (!progress.passwordHash) {
      return openChallenge(services, tenant, 'PASSWORD', progress);
    }

    return completeSignIn(services, state, await replacePassword(services, member, progress.passwordHash));
  },

  async setup(services, state) {
    const { tenant, progress } = state;

    await spendSetupLink(services, tenant.id, progress.setupLinkHash ?? '');

    let member = await findMemberByEmail(services.db, tenant.id, progress.email);

    // Someone who signed up before using the link keeps their account. The proven mailbox sets its password, as in a reset.
    if (member && progress.passwordHash) {
      member = await replacePassword(services, member, progress.passwordHash);
    }

    member ??= await createAccount(services, state);
    await grantRole(services, tenant.id, member.id, ADMIN);

    return completeSignIn(services, state, member);
  },
};

function createAccount(services: Services, { tenant, progress }: FlowState): Promise<MemberRow> {
  const { email, passwordHash = null, profile = { firstName: '', lastName: '' } } = progress;

  return insertMember(services, tenant.id, { email, passwordHash, ...profile });
}

/** The account must still be the one that the address belonged to when the code was sent. */
async function requireAccount({ db }: Services, { tenant, progress }: FlowState): Promise<MemberRow> {
  const member = await findMemberByEmail(db, tenant.id, progress.email);

  if (!member || member.id !== progress.memberId) {
    throw new ApiError('challenge_expired', 'The account has changed since this began. Start again.');
  }

  return member;
}
