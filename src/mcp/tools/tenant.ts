import { z } from 'zod';
import { auditFilter } from '../../contract/schemas/audit.js';
import { settingChangesOrResets, tenantName } from '../../contract/schemas/tenant.js';
import type { Merchant } from '../../contract/tenant.js';
import { path, request, ToolError, withQuery } from '../api.js';
import { paging } from '../paging.js';
import { defineTool, type ToolContext } from '../tool.js';

/** A factor's own settings are left out both ways, since a plugin may keep a service's credentials there. */
function withoutFactorSettings({ factors, ...settings }: Merchant): object {
  const switches = Object.entries(factors).map(([id, { enabled }]) => [id, { enabled }]);

  return { ...settings, factors: Object.fromEntries(switches) };
}

async function readGuide({ api, server }: ToolContext): Promise<string> {
  const { app } = await api<ToolContext['key']>('GET', '/auth/key');
  const response = await request(server, '/llms.txt');

  if (!response.ok) {
    throw new ToolError(`${server.url}/llms.txt answered ${response.status}.`);
  }

  return (await response.text()).replaceAll(/(?<=\/t\/|slug="|slug: ')acme\b/g, app);
}

export const tenantTools = [
  defineTool({
    name: 'get_audit_log',
    title: 'Read the audit log',
    description:
      "Lists audit entries, newest first. ailita's own have tags such as ailita:sign-in and ailita:sign-in-failed.",
    effect: 'reads',
    input: z.strictObject({ ...auditFilter.shape, ...paging }),
    run: (query, { api }) => api<object>('GET', withQuery('/audit-logs', query)),
  }),

  defineTool({
    name: 'get_settings',
    title: "The site's settings",
    description:
      "Gives the tenant's name, brand, allowed origins, sign-in and sign-up modes, factor policy and token settings.",
    effect: 'reads',
    input: z.strictObject({}),
    run: async (_input, { api }) => withoutFactorSettings(await api<Merchant>('GET', '/merchants/me')),
  }),

  defineTool({
    name: 'update_settings',
    title: "Change the site's settings",
    description:
      'Overwrites the settings that are given. A list, such as allowedOrigins, is replaced whole. Null puts a setting back to its default.',
    effect: 'destroys',
    isIdempotent: true,
    input: z.strictObject({ name: tenantName.optional(), ...settingChangesOrResets.omit({ factors: true }).shape }),
    question: (changes) =>
      `Change the site's ${Object.keys(changes).join(', ')}? This can lock members out, or let others in.`,
    run: async (changes, { api, key }) =>
      withoutFactorSettings(await api<Merchant>('PATCH', path`/merchants/${key.mid}`, changes)),
  }),

  defineTool({
    name: 'get_integration_guide',
    title: 'The integration guide',
    description:
      "How to add ailita to a site and its back end, with this tenant's own URLs. Read it before writing such code.",
    effect: 'reads',
    input: z.strictObject({}),
    run: (_input, context) => readGuide(context),
  }),
];
