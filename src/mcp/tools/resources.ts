import { z } from 'zod';
import { requiredAcr } from '../../contract/schemas/permissions.js';
import { path } from '../api.js';
import { pageOf, paging } from '../paging.js';
import { defineTool } from '../tool.js';

const key = z.string().describe("The resource's key, such as billing.");

const rule = {
  label: z.string().optional().describe('What a member is shown at a step-up.'),
  acr: requiredAcr
    .optional()
    .describe('What a step-up demands: any fresh proof, a second factor (2fa) or a passkey (phr).'),
  maxAge: z.number().int().min(0).optional().describe('For how many seconds a verification spares the next prompt.'),
};

export const resourceTools = [
  defineTool({
    name: 'get_resources',
    title: 'List resources',
    description: 'Lists the resources for which roles have permissions, each with what its step-up demands.',
    effect: 'reads',
    input: z.strictObject(paging),
    run: async (input, { api }) => pageOf(await api<object[]>('GET', '/resources'), input),
  }),

  defineTool({
    name: 'create_resource',
    title: 'Create a resource',
    description: 'Creates a resource. Nobody may act on it until set_role_permissions gives a role a level.',
    effect: 'adds',
    input: z.strictObject({ key, ...rule }),
    run: (body, { api }) => api<object>('POST', '/resources', body),
  }),

  defineTool({
    name: 'update_resource',
    title: 'Update a resource',
    description: "Overwrites a resource's label, or what its step-up demands. What is left out stays.",
    effect: 'destroys',
    isIdempotent: true,
    input: z.strictObject({ key, ...rule }),
    question: ({ key }) => `Change the resource ${key}? Its rule binds every role.`,
    run: ({ key, ...changes }, { api }) => api<object>('PATCH', path`/resources/${key}`, changes),
  }),

  defineTool({
    name: 'delete_resource',
    title: 'Delete a resource',
    description: "Deletes a resource and every role's levels for it. Each step-up for it is then refused.",
    effect: 'destroys',
    input: z.strictObject({ key }),
    question: ({ key }) => `Delete the resource ${key}, and every role's levels for it?`,
    run: ({ key }, { api }) => api<object>('DELETE', path`/resources/${key}`),
  }),
];
