import type { MemberRow } from '../../platform/db/schema.js';
import type { Services } from '../../platform/services.js';
import { recordEvent } from '../audit/record.js';
import { queueEmail } from '../email/delivery.js';
import { revoke } from '../revocation/revoke.js';
import { requireAnotherAdmin } from '../roles/last-admin.js';
import { heldEmailOf } from './inbox-hold.js';

/** Deletes an account with all that hangs on it. Call it under the member's lock. */
export async function deleteMember(services: Services, member: MemberRow): Promise<void> {
  const { db } = services;
  const heldEmail = heldEmailOf(services, member);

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

  await queueEmail(services, member.tenantId, member, { kind: 'account-deleted' });

  // The restore link goes with the account, and its holder may be the real owner.
  if (heldEmail) {
    await queueEmail(services, member.tenantId, { ...member, email: heldEmail }, { kind: 'account-deleted' });
  }

  await recordEvent(services, member.tenantId, 'member-deleted', {
    memberId: member.id,
    metadata: { email: member.email },
  });
}
