import { forgetSends } from '../../core/attempts/send-limits.js';
import { countedAs, forgetAllWrongTries } from '../../core/attempts/wrong-tries.js';
import { recordEvent } from '../../core/audit/record.js';
import { updateMember, withMemberLock } from '../../core/members/queries.js';
import { hashNewPassword } from '../../core/passwords/passwords.js';
import { replacePassword } from '../../core/passwords/replace-password.js';
import { revoke } from '../../core/revocation/revoke.js';
import { ADMIN, grantRole } from '../../core/roles/roles.js';
import type { MemberRow } from '../../platform/db/schema.js';
import { inTransaction } from '../../platform/db/transaction.js';
import type { Services } from '../../platform/services.js';

// What the operator may do for a member. Whoever holds the server's secret needs no authority in the tenant.

export async function setPassword(services: Services, member: MemberRow, password: string): Promise<MemberRow> {
  const passwordHash = await hashNewPassword(services, password);

  return withMemberLock(services, member, (locked, current) => replacePassword(locked, current, passwordHash));
}

/** Lifts a suspension, the delays from wrong tries, and the limit on codes to the member's email. */
export function unlockMember(services: Services, member: MemberRow) {
  return withMemberLock(services, member, async (locked, current) => {
    const { db, clock } = locked;
    const { id, tenantId, email } = current;
    const wasSuspended = current.status === 'SUSPENDED';
    const browsers = await db.selectFrom('trustedBrowsers').select('id').where('memberId', '=', id).execute();

    for (const trustedBrowserId of [undefined, ...browsers.map((browser) => browser.id)]) {
      const subject = countedAs({ email, trustedBrowserId });

      await forgetAllWrongTries(locked, tenantId, subject);
      await forgetSends(locked, tenantId, subject);
    }

    if (wasSuspended) {
      await revoke(locked, current, 'unlocked');
      await updateMember(db, current, { status: 'ACTIVE', updatedAt: clock.now() });
    }

    await recordEvent(locked, tenantId, 'member-unlocked', { memberId: id, metadata: { wasSuspended } });

    return { wasSuspended };
  });
}

export function grantAdmin(services: Services, member: MemberRow) {
  return inTransaction(services, `access ${member.tenantId}`, async (locked) => {
    await grantRole(locked, member.tenantId, member.id, ADMIN);

    const { status } = await updateMember(locked.db, member, { updatedAt: locked.clock.now() });

    return { role: ADMIN, status };
  });
}
