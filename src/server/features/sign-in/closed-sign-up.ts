import { countSend } from '../../core/attempts/send-limits.js';
import { queueEmail } from '../../core/email/delivery.js';
import { normaliseEmail } from '../../core/members/email-address.js';
import { invitationReminder } from '../../core/members/invitation-reminder.js';
import { findMemberByEmail } from '../../core/members/queries.js';
import type { Tenant } from '../../core/tenants/tenant.js';
import { emailLock, inTransaction } from '../../platform/db/transaction.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';

/** Emails their invitation to an invitee whose sign-up is about to be refused. The refusal is the same for everyone. */
export async function remindIfInvited(services: Services, tenant: Tenant, typed: string): Promise<void> {
  try {
    const email = normaliseEmail(typed);

    await inTransaction(services, emailLock(tenant.id, email), async (locked) => {
      // Every email address is counted, or the limit would tell which are invited.
      await countSend(locked, tenant.id, email);

      const reminder = await invitationReminder(locked, tenant, email);
      const invitee = await findMemberByEmail(locked.db, tenant.id, email);

      if (reminder && invitee) {
        await queueEmail(locked, tenant.id, invitee, reminder);
      }
    });
  } catch (error) {
    if (!(error instanceof ApiError && ['invalid_argument', 'rate_limited'].includes(error.code))) {
      throw error;
    }
  }
}
