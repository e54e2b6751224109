import type { z } from 'zod';
import type { memberChanges } from '../../../contract/schemas/administration.js';
import { recordEvent } from '../../core/audit/record.js';
import { queueEmail } from '../../core/email/delivery.js';
import { updateMember, updateProfile } from '../../core/members/queries.js';
import { revoke } from '../../core/revocation/revoke.js';
import { requireAnotherAdmin } from '../../core/roles/last-admin.js';
import type { MemberRow } from '../../platform/db/schema.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';

export async function changeMember(
  services: Services,
  member: MemberRow,
  { status, metadata, ...profile }: Omit<z.output<typeof memberChanges>, 'email' | 'allowRestore'>,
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
  const { sessions: count } = await revoke(services, member, 'signed-out-everywhere');

  await recordEvent(services, member.tenantId, 'sessions-revoked', { memberId: member.id, metadata: { count } });
}

/** For a password that may be known to others. What it could have opened ends, and the next sign-in asks for a new one. */
export async function requireNewPassword(services: Services, member: MemberRow): Promise<MemberRow> {
  const { db, clock } = services;

  if (member.passwordHash === null) {
    throw new ApiError('conflict', 'This member has no password.');
  }

  await revoke(services, member, 'new-password-required');
  await queueEmail(services, member.tenantId, member, { kind: 'new-password-required' });
  await recordEvent(services, member.tenantId, 'new-password-required', { memberId: member.id });

  return updateMember(db, member, { mustChangePassword: 1, updatedAt: clock.now() });
}

async function setStatus(services: Services, member: MemberRow, status: 'ACTIVE' | 'SUSPENDED'): Promise<MemberRow> {
  if (member.status === 'INVITED') {
    throw new ApiError('conflict', 'This member has not accepted their invitation. Withdraw it instead.');
  }

  if (status === 'SUSPENDED') {
    await requireAnotherAdmin(services, member);
    await revoke(services, member, 'suspended');
  }

  await recordEvent(services, member.tenantId, status === 'ACTIVE' ? 'member-restored' : 'member-suspended', {
    memberId: member.id,
  });

  return updateMember(services.db, member, { status, updatedAt: services.clock.now() });
}
