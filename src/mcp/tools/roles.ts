import { z } from 'zod';
import type { Role } from '../../contract/member.js';
import type { Matrix } from '../../contract/permissions.js';
import { action } from '../../contract/schemas/permissions.js';
import { path, ToolError } from '../api.js';
import { pageOf, paging } from '../paging.js';
import { defineTool, type ToolContext } from '../tool.js';
import { emailOf, memberId } from './members.js';

const LEVELS = '0 denies, 1 allows, and 2 allows after a step-up';
const VERDICTS = ['denied', 'allowed', 'allowed after a step-up'];

const role = z.string().describe("The role's name or id.");
const resource = z.string().describe("The resource's key.");
const level = z.number().int().min(0).max(2).nullable().optional().describe(`${LEVELS}. null unsets it.`);

async function findRole(wanted: string, { api }: ToolContext): Promise<Role> {
  const roles = await api<Role[]>('GET', '/roles');
  const found =
    roles.find(({ id }) => id === wanted) ?? roles.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());

  if (!found) {
    throw new ToolError(`not_found: There is no such role. There are ${roles.map(({ name }) => name).join(', ')}.`);
  }

  return found;
}

const nameOf = async (wanted: string, context: ToolContext) => (await findRole(wanted, context)).name;
const idOf = async (wanted: string, context: ToolContext) => (await findRole(wanted, context)).id;

export const roleTools = [
  defineTool({
    name: 'get_roles',
    title: 'List roles',
    description: 'Lists the roles, highest authority (lowest priority) first.',
    effect: 'reads',
    input: z.strictObject(paging),
    run: async (input, { api }) => pageOf(await api<Role[]>('GET', '/roles'), input),
  }),

  defineTool({
    name: 'get_role_permissions',
    title: "A role's permissions",
    description: `Lists a role's level for each resource and action. ${LEVELS}.`,
    effect: 'reads',
    input: z.strictObject({ role, ...paging }),

    async run(input, context) {
      const matrix = await context.api<Matrix>('GET', path`/roles/${await idOf(input.role, context)}/permissions`);
      const rows = Object.entries(matrix).map(([resource, levels]) => ({ resource, ...levels }));

      return pageOf(rows, input);
    },
  }),

  defineTool({
    name: 'check_permission',
    title: 'Check a permission',
    description: 'Says whether a member may take an action on a resource now, by all their roles together.',
    effect: 'reads',
    input: z.strictObject({ memberId, resource, action }),

    async run({ memberId, resource, action }, { api }) {
      const matrix = await api<Matrix>('GET', path`/users/${memberId}/permissions`);
      const level = (Object.hasOwn(matrix, resource) && matrix[resource]?.[action]) || 0;

      return { level, verdict: VERDICTS[level] };
    },
  }),

  defineTool({
    name: 'create_role',
    title: 'Create a role',
    description: 'Creates a role, which permits nothing until set_role_permissions gives it levels.',
    effect: 'adds',
    input: z.strictObject({
      name: z.string(),
      priority: z.number().int().min(2).max(999).describe('Lower has more authority. ADMIN is 1 and USER is 1000.'),
    }),
    run: (body, { api }) => api<object>('POST', '/roles', body),
  }),

  defineTool({
    name: 'delete_role',
    title: 'Delete a role',
    description: 'Deletes a custom role with its permissions, and takes it from all who have it.',
    effect: 'destroys',
    input: z.strictObject({ role }),
    question: async ({ role }, context) =>
      `Delete the role ${await nameOf(role, context)}, and take it from all who have it?`,
    run: async ({ role }, context) => context.api<object>('DELETE', path`/roles/${await idOf(role, context)}`),
  }),

  defineTool({
    name: 'assign_role',
    title: 'Assign a role',
    description: 'Gives a member a role, for good or until a time. If they have it, this replaces its end.',
    effect: 'destroys',
    isIdempotent: true,
    input: z.strictObject({
      memberId,
      role,
      expiresAt: z.string().optional().describe('ISO 8601 with a zone, such as 2030-01-31T12:00:00Z.'),
    }),
    question: async ({ memberId, role }, context) =>
      `Give ${await emailOf(memberId, context)} the role ${await nameOf(role, context)}?`,
    run: async ({ memberId, role, expiresAt }, context) =>
      context.api<object>('POST', '/roles/assign', { userId: memberId, roleId: await idOf(role, context), expiresAt }),
  }),

  defineTool({
    name: 'revoke_role',
    title: 'Revoke a role',
    description: 'Takes a role from a member.',
    effect: 'destroys',
    input: z.strictObject({ memberId, role }),
    question: async ({ memberId, role }, context) =>
      `Take the role ${await nameOf(role, context)} from ${await emailOf(memberId, context)}?`,
    run: async ({ memberId, role }, context) =>
      context.api<object>('DELETE', path`/users/${memberId}/roles/${await idOf(role, context)}`),
  }),

  defineTool({
    name: 'set_role_permissions',
    title: "Set a role's permissions",
    description: "Overwrites a role's levels for one resource. An action that is left out stays.",
    effect: 'destroys',
    isIdempotent: true,
    input: z.strictObject({ role, resource, create: level, read: level, update: level, delete: level }),
    question: async ({ role, resource }, context) =>
      `Change what ${await nameOf(role, context)} may do with ${resource}? ${LEVELS}.`,
    run: async ({ role, resource, ...levels }, context) =>
      context.api<object>('PUT', path`/roles/${await idOf(role, context)}/permissions/${resource}`, levels),
  }),
];
