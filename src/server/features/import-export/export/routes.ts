import { z } from 'zod';
import { authorityOf, requirePermanentAdmin } from '../access/authority.js';
import { permitted } from '../access/guards.js';
import { requireUnwaivedSession } from '../access/own-account.js';
import { fileReply } from '../http/file-reply.js';
import { defineRoute } from '../http/route.js';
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
