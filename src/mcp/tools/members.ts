import { z } from 'zod';
import type { Member, Page } from '../../contract/member.js';
import { path, ToolError, withQuery } from '../api.js';
import { pageOf, paging } from '../paging.js';
import { defineTool, type ToolContext } from '../tool.js';

export const memberId = z.string().describe("The member's id, from find_member or list_members.");

/** A member's email address, for a question. An id means nothing to the person who is asked. */
export async function emailOf(id: string, { api }: ToolContext): Promise<string> {
  return (await api<Member>('GET', path`/users/${id}`)).email;
}

export const memberTools = [
  defineTool({
    name: 'find_member',
    title: 'Find a member',
    description:
      'Gives one member, with their roles and status, by whole email address, id or external id. Give one of them.',
    effect: 'reads',
    input: z.strictObject({
      email: z.string().optional(),
      memberId: memberId.optional(),
      externalId: z.string().optional().describe('Their id at the product that they were imported from.'),
    }),

    async run({ email, memberId, externalId }, { api }) {
      if ([email, memberId, externalId].filter(Boolean).length !== 1) {
        throw new ToolError('Give either email or memberId, or else externalId.');
      }

      const [member] = memberId
        ? [await api<Member>('GET', path`/users/${memberId}`)]
        : (await api<Page<Member>>('GET', withQuery('/users', email ? { email } : { externalId }))).items;

      if (!member) {
        throw new ToolError(
          `not_found: No member has that ${email ? 'address' : 'external id'}. list_members can search for a part of one.`,
        );
      }

      return member;
    },
  }),

  defineTool({
    name: 'list_members',
    title: 'List members',
    description: 'Searches, filters and sorts the members, a page at a time.',
    effect: 'reads',
    input: z.strictObject({
      query: z.string().optional().describe('Part of an address, a name or an external id.'),
      role: z.string().optional().describe('The name of a role, such as ADMIN.'),
      status: z.enum(['ACTIVE', 'SUSPENDED', 'INVITED']).optional(),
      sort: z.enum(['email', 'createdAt', 'lastLoginAt']).optional(),
      order: z.enum(['asc', 'desc']).optional(),
      ...paging,
    }),
    run: (query, { api }) => api<object>('GET', withQuery('/users', query)),
  }),

  defineTool({
    name: 'get_member_devices',
    title: "A member's devices",
    description: 'Lists the browsers in which a member is signed in, with their last address and time.',
    effect: 'reads',
    input: z.strictObject({ memberId, ...paging }),
    run: async (input, { api }) => pageOf(await api<object[]>('GET', path`/users/${input.memberId}/sessions`), input),
  }),

  defineTool({
    name: 'get_member_factors',
    title: "A member's second factors",
    description:
      'Lists which second factors a member has, such as passkeys or an authenticator app, without their secrets.',
    effect: 'reads',
    input: z.strictObject({ memberId, ...paging }),
    run: async (input, { api }) => pageOf(await api<object[]>('GET', path`/users/${input.memberId}/factors`), input),
  }),
];
