import { z } from 'zod';
import type { Member } from '../../contract/member.js';
import type { Merchant } from '../../contract/tenant.js';
import { path } from '../api.js';
import { withSecretsRestored } from '../secrets.js';
import { defineTool, type ToolContext } from '../tool.js';
import { emailOf, memberId } from './members.js';

const role = z.string().default('USER').describe('The name of a role.');

const profile = {
  firstName: z.string().optional(),
  lastName: z.string().optional(),
  phone: z.string().optional().describe('Empty for none.'),
  metadata: z
    .record(z.string(), z.unknown())
    .optional()
    .describe(
      "The site's own data. It replaces all that is there, but a [withheld] that is sent back keeps its value.",
    ),
};

const oneMember = z.strictObject({ memberId });

/** The question, if the new member gets more than anyone could by signing up. */
async function ifItAdmits(question: string, role: string, { api }: ToolContext): Promise<string | undefined> {
  return role !== 'USER' || (await api<Merchant>('GET', '/merchants/me')).signupMode !== 'OPEN' ? question : undefined;
}

export const memberChangeTools = [
  defineTool({
    name: 'create_member',
    title: 'Create a member',
    description:
      'Creates an account with no password, and sends no mail. Its owner signs in by mailed code or password reset.',
    effect: 'adds',
    input: z.strictObject({
      email: z.string(),
      role,
      externalId: z.string().optional().describe("Their id in the site's own tables."),
      ...profile,
    }),
    question: ({ email, role }, context) => ifItAdmits(`Create ${email} with the role ${role}?`, role, context),
    run: (body, { api }) => api<object>('POST', '/users', body),
  }),

  defineTool({
    name: 'invite_members',
    title: 'Invite people',
    description: 'Mails each address a link with which to create an account. Gives those invited, and why any was not.',
    effect: 'adds',
    reachesOut: true,
    input: z.strictObject({
      emails: z.array(z.string()).min(1).max(200),
      role,
      locale: z.string().optional().describe('The language of the mail: en, es, pt, fr, de, ja or ar.'),
    }),
    question: ({ emails, role }, context) =>
      ifItAdmits(`Invite ${emails.join(', ')} with the role ${role}?`, role, context),
    run: (body, { api }) => api<object>('POST', '/invitations', body),
  }),

  defineTool({
    name: 'update_member',
    title: 'Update a member',
    description: "Overwrites a member's names, phone or metadata. What is left out stays.",
    effect: 'destroys',
    isIdempotent: true,
    input: oneMember.extend(profile),
    question: async ({ memberId }, context) => `Overwrite the profile of ${await emailOf(memberId, context)}?`,

    async run({ memberId, ...changes }, { api }) {
      const route = path`/users/${memberId}`;
      const metadata =
        changes.metadata && withSecretsRestored(changes.metadata, (await api<Member>('GET', route)).metadata);

      return api<object>('PATCH', route, { ...changes, metadata });
    },
  }),

  defineTool({
    name: 'change_member_email',
    title: "Change a member's email address",
    description: 'Moves a member who has lost their inbox, and tells both addresses. The new one can open the account.',
    effect: 'destroys',
    reachesOut: true,
    isIdempotent: true,
    input: oneMember.extend({
      email: z.string(),
      allowRestore: z
        .boolean()
        .optional()
        .describe('False if the old inbox may be in the wrong hands: it gets no link that undoes the move.'),
    }),
    question: async ({ memberId, email, allowRestore }, context) =>
      `Hand the account of ${await emailOf(memberId, context)} to ${email}` +
      (allowRestore === false ? ', with no way for the old address to undo it?' : '?'),
    run: ({ memberId, ...move }, { api }) => api<object>('PATCH', path`/users/${memberId}`, move),
  }),

  defineTool({
    name: 'suspend_member',
    title: 'Suspend a member',
    description: 'Signs a member out everywhere, and keeps them out until restore_member.',
    effect: 'destroys',
    isIdempotent: true,
    input: oneMember,
    question: async ({ memberId }, context) =>
      `Suspend ${await emailOf(memberId, context)}, and sign them out everywhere?`,
    run: ({ memberId }, { api }) => api<object>('PATCH', path`/users/${memberId}`, { status: 'SUSPENDED' }),
  }),

  defineTool({
    name: 'restore_member',
    title: 'Restore a member',
    description: 'Lifts a suspension, so that the member can sign in again with the roles that they had.',
    effect: 'destroys',
    isIdempotent: true,
    input: oneMember,
    question: async ({ memberId }, context) => `Lift the suspension of ${await emailOf(memberId, context)}?`,
    run: ({ memberId }, { api }) => api<object>('PATCH', path`/users/${memberId}`, { status: 'ACTIVE' }),
  }),

  defineTool({
    name: 'delete_member',
    title: 'Delete a member',
    description: 'Deletes an account for good, and tells its address. Its audit entries stay.',
    effect: 'destroys',
    reachesOut: true,
    input: oneMember,
    question: async ({ memberId }, context) => `Delete ${await emailOf(memberId, context)} for good?`,
    run: ({ memberId }, { api }) => api<object>('DELETE', path`/users/${memberId}`),
  }),

  defineTool({
    name: 'sign_out_member',
    title: 'Sign a member out',
    description: "Ends a member's sessions on all their devices. They can sign in again.",
    effect: 'destroys',
    input: oneMember,
    question: async ({ memberId }, context) => `Sign ${await emailOf(memberId, context)} out on every device?`,
    run: ({ memberId }, { api }) => api<object>('DELETE', path`/users/${memberId}/sessions`),
  }),

  defineTool({
    name: 'reset_member_factors',
    title: "Reset a member's second factors",
    description: "Removes all of a member's second factors, sessions and personal tokens, and tells them by mail.",
    effect: 'destroys',
    reachesOut: true,
    input: oneMember,
    question: async ({ memberId }, context) => `Remove every second factor of ${await emailOf(memberId, context)}?`,
    run: ({ memberId }, { api }) => api<object>('DELETE', path`/users/${memberId}/factors`),
  }),
];
