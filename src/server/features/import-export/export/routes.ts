import { z } from 'zod';
import { authorityOf, requirePermanentAdmin } from '../../../auth/authority/authority.js';
import { requireUnwaivedSession } from '../../../auth/authority/own-account.js';
import { permitted } from '../../../auth/guards/guards.js';
import { fileReply } from '../../../platform/http/file-reply.js';
import { defineRoute } from '../../../platform/http/route.js';
import { exportMembers } from './export-members.js';

export const exportRoutes = [
  defineRoute({
    method: 'get',
    path: '/users/export',
    summary: 'All members as CSV, without credentials',
    guard: permitted('ailita.members', 'read'),
    reply: z.string(),
    replyType: 'text/csv',

    handle: async ({ services, context, caller: { tenant } }) =>
      fileReply(context, `${tenant.slug}-members.csv`, 'text/csv', await exportMembers(services, tenant, 'csv')),
  }),

  defineRoute({
    method: 'post',
    path: '/users/export',
    summary: 'All members with their password hashes and factors, as import reads them. For admins only',
    guard: permitted('ailita.members', 'update'),
    reply: z.string(),
    replyType: 'application/x-ndjson',

    async handle({ services, context, caller }) {
      const { tenant } = caller;
      const authority = await authorityOf(services, caller);

      // The file holds the admins' own factors, so it is worth as much as their role, and never expires.
      requirePermanentAdmin(authority, 'export credentials');
      await requireUnwaivedSession(services, caller);

      const parts = await exportMembers(services, tenant, 'ailita');

      return fileReply(context, `${tenant.slug}-members.ndjson`, 'application/x-ndjson', parts);
    },
  }),
];
