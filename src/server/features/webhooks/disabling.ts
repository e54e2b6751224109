import { webhook } from '../../../contract/schemas/audit.js';
import { changeAccess } from '../../auth/authority/change-access.js';
import { permitted } from '../../auth/guards/guards.js';
import { recordEvent } from '../../core/audit/record.js';
import { describeWebhook, isEnabled, requireUnexpiredWebhook } from '../../core/webhooks/queries.js';
import type { WebhookRow } from '../../platform/db/access-schema.js';
import { inTransaction } from '../../platform/db/transaction.js';
import { defineRoute } from '../../platform/http/route.js';
import type { Services } from '../../platform/services.js';

const ENABLED = { disabledAt: null, disabledReason: null };

/** Several deliveries may hear at once that the receiver is gone. Only the first is recorded. */
export function disableWebhook(services: Services, { id, tenantId }: WebhookRow, reason: string): Promise<void> {
  return inTransaction(services, `access ${tenantId}`, async (locked) => {
    const { numUpdatedRows } = await locked.db
      .updateTable('webhooks')
      .set({ disabledAt: locked.clock.now(), disabledReason: reason })
      .where('id', '=', id)
      .where('disabledAt', 'is', null)
      .executeTakeFirstOrThrow();

    if (numUpdatedRows === 1n) {
      await recordEvent(locked, tenantId, 'webhook-disabled', { metadata: { webhookId: id, reason } });
    }
  });
}

export const enableRoute = defineRoute({
  method: 'post',
  path: '/webhooks/:id/enable',
  summary: 'Enable a webhook that was disabled because its receiver was gone',
  guard: permitted('ailita.settings', 'create'),
  reply: webhook,

  handle: ({ services, caller, id }) =>
    changeAccess(services, caller, async (locked) => {
      const row = await requireUnexpiredWebhook(locked, caller.tenant.id, id);

      if (!isEnabled(row)) {
        await recordEvent(locked, row.tenantId, 'webhook-enabled', { metadata: { webhookId: row.id } });
        await locked.db.updateTable('webhooks').set(ENABLED).where('id', '=', row.id).execute();
      }

      return describeWebhook(locked, { ...row, ...ENABLED });
    }),
});
