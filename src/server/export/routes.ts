import { z } from 'zod';
import { authorityOf, requireAdmin } from '../access/authority.js';
import { permitted } from '../access/guards.js';
import { ApiError } from '../http/api-error.js';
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
      requireAdmin(authority, 'export credentials');

      if (authority.until !== Infinity) {
        throw new ApiError('forbidden', 'A role or key that expires cannot export credentials.');
      }

      const parts = await exportMembers(services, tenant, 'ailita');

      return fileReply(context, `${tenant.slug}-members.ndjson`, 'application/x-ndjson', parts);
    },
  }),
];
