import type { MemberRow } from '../../platform/db/schema.js';
import type { Services } from '../../platform/services.js';
import { recordEvent } from '../audit/record.js';
import { queueEmail } from '../email/delivery.js';
import { revoke } from '../revocation/revoke.js';
import { requireAnotherAdmin } from '../roles/last-admin.js';
import { heldEmailOf } from './inbox-hold.js';
import { openChangesOf } from './restore-links.js';

/** Deletes an account with all that hangs on it. Call it under the member's lock. */
export async function deleteMember(services: Services, member: MemberRow): Promise<void> {
  const { db } = services;
  const changes = await openChangesOf(services, member.id);

  await requireAnotherAdmin(services, member);
  await revoke(services, member, 'deleted');
  await db.deleteFrom('members').where('tenantId', '=', member.tenantId).where('id', '=', member.id).execute();

  if (member.status === 'INVITED') {
    await recordEvent(services, member.tenantId, 'invitation-withdrawn', {
      memberId: member.id,
      metadata: { email: member.email },
    });

    return;
  }

  // A hold and the restore links go with the account, and any earlier address may be the real owner's.
  const earlier = [heldEmailOf(services, member) ?? [], changes.map(({ email }) => email)].flat();

  for (const email of new Set([member.email, ...earlier])) {
    await queueEmail(services, member.tenantId, { ...member, email }, { kind: 'account-deleted' });
  }

  await recordEvent(services, member.tenantId, 'member-deleted', {
    memberId: member.id,
    metadata: { email: member.email },
  });
}
