import { ADMIN, grantRole } from '../access/roles.js';
import { recordEvent } from '../audit/record.js';
import { forgetSends } from '../challenges/send-caps.js';
import { countedAs, forgetAllWrongTries } from '../challenges/wrong-tries.js';
import type { MemberRow } from '../db/schema.js';
import { inTransaction } from '../db/transaction.js';
import type { Services } from '../services.js';
import { revokeSessions } from '../sessions/queries.js';
import { hashNewPassword } from './passwords.js';
import { updateMember, withMemberLock } from './queries.js';
import { replacePassword } from './replace-password.js';

// What the operator may do for a member. Whoever holds the server's secret needs no authority in the tenant.

export async function setPassword(services: Services, member: MemberRow, password: string): Promise<MemberRow> {
  const passwordHash = await hashNewPassword(services, password);

  return withMemberLock(services, member, (locked, current) => replacePassword(locked, current, passwordHash));
}

/** Lifts a suspension, the delays from wrong tries, and the cap on codes to the member's address. */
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
      // A session from before the suspension must not come back to life.
      await revokeSessions(locked, current);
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
