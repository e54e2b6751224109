import type { z } from 'zod';
import type { memberChanges } from '../../../contract/schemas/administration.js';
import { requireRankOver, type Administrator } from '../../auth/authority/authority.js';
import { changeAccess } from '../../auth/authority/change-access.js';
import { deleteChallengesOf } from '../../auth/challenges/queries.js';
import { recordEvent } from '../../core/audit/record.js';
import { deletePersonalTokens } from '../../core/credentials/personal-tokens.js';
import { deleteTrustedBrowsers } from '../../core/credentials/trusted-browsers.js';
import { queueMail } from '../../core/email/delivery.js';
import { requireMember, updateMember, updateProfile } from '../../core/members/queries.js';
import { requireAnotherAdmin } from '../../core/roles/last-admin.js';
import { revokeSessions } from '../../core/sessions/queries.js';
import type { MemberRow } from '../../platform/db/schema.js';
import { addressLock, takeLock } from '../../platform/db/transaction.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';

/** Acts on a member of no higher authority. Neither their roles nor their account can change meanwhile. */
export function administerMember<Result>(
  services: Services,
  administrator: Administrator,
  id: string,
  work: (services: Services, member: MemberRow) => Promise<Result>,
): Promise<Result> {
  const tenantId = administrator.tenant.id;

  return changeAccess(services, administrator, async (locked, authority) => {
    const { email } = await requireMember(locked.db, tenantId, id);

    await takeLock(locked, addressLock(tenantId, email));

    const member = await requireMember(locked.db, tenantId, id);

    if (member.email !== email) {
      throw new ApiError('conflict', 'This member has just changed their address. Try again.');
    }

    await requireRankOver(locked, authority, member);
    await locked.accessReview?.watchMember(member.id);

    return work(locked, member);
  });
}

export async function changeMember(
  services: Services,
  member: MemberRow,
  { status, metadata, ...profile }: z.output<typeof memberChanges>,
): Promise<MemberRow> {
  let row = member;

  if (Object.keys(profile).length > 0) {
    row = await updateProfile(services, row, profile);
  }

  if (metadata) {
    row = await updateMember(services.db, row, { metadata: JSON.stringify(metadata), updatedAt: services.clock.now() });
    await recordEvent(services, row.tenantId, 'metadata-changed', { memberId: row.id });
  }

  return status && status !== row.status ? setStatus(services, row, status) : row;
}

export async function signOutEverywhere(services: Services, member: MemberRow): Promise<void> {
  const count = await endAccess(services, member);

  await recordEvent(services, member.tenantId, 'sessions-revoked', { memberId: member.id, metadata: { count } });
}

/** For a password that may be known to others. What it could have opened ends, and the next sign-in asks for a new one. */
export async function requireNewPassword(services: Services, member: MemberRow): Promise<MemberRow> {
  const { db, clock } = services;

  if (member.passwordHash === null) {
    throw new ApiError('conflict', 'This member has no password.');
  }

  await endAccess(services, member);
  await deletePersonalTokens(services, member);
  await queueMail(services, member.tenantId, member, { kind: 'new-password-required' });
  await recordEvent(services, member.tenantId, 'new-password-required', { memberId: member.id });

  return updateMember(db, member, { mustChangePassword: 1, updatedAt: clock.now() });
}

async function setStatus(services: Services, member: MemberRow, status: 'ACTIVE' | 'SUSPENDED'): Promise<MemberRow> {
  if (member.status === 'INVITED') {
    throw new ApiError('conflict', 'This member has not accepted their invitation. Withdraw it instead.');
  }

  if (status === 'SUSPENDED') {
    await requireAnotherAdmin(services, member);
    await endAccess(services, member);
  }

  await recordEvent(services, member.tenantId, status === 'ACTIVE' ? 'member-restored' : 'member-suspended', {
    memberId: member.id,
  });

  return updateMember(services.db, member, { status, updatedAt: services.clock.now() });
}

/** Gives the number of sessions ended. */
async function endAccess(services: Services, member: MemberRow): Promise<number> {
  await deleteChallengesOf(services.db, member);
  await deleteTrustedBrowsers(services, member);

  return revokeSessions(services, member);
}
