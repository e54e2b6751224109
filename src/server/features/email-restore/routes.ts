import { emailRestore, restoreSecret } from '../../../contract/schemas/account.js';
import { visitor } from '../../auth/guards/guards.js';
import { requireOpenChange } from '../../core/members/restore-links.js';
import { defineRoute } from '../../platform/http/route.js';
import { describeRestore, restoreEmail } from './restore.js';

const WITH_LINK = {
  method: 'post',
  guard: visitor,
  rateClass: 'signIn',
  body: restoreSecret,
  reply: emailRestore,
} as const;

export const emailRestoreRoutes = [
  defineRoute({
    ...WITH_LINK,
    path: '/auth/restore-link',
    summary: 'Which address a restore link brings back. Looking spends nothing',
    handle: async ({ services, caller: tenant, body }) =>
      describeRestore(tenant, await requireOpenChange(services, tenant.id, body.token)),
  }),

  defineRoute({
    ...WITH_LINK,
    path: '/auth/restore-email',
    summary: 'Undo a change of address, and end every way in that has been added since',
    handle: ({ services, caller: tenant, body }) => restoreEmail(services, tenant, body.token),
  }),
];
