import { TestServer } from './test-server.js';

/** A plugin for Web Test Runner. It runs the real server, and lets tests in the browser arrange things on it. */
export function serverCommands() {
  const tenants = new Map();
  let server;

  const commands = {
    async createTenant({ origin, settings }) {
      const tenant = await server.createTenant({ origins: [origin] });

      await tenant.configure(settings);
      tenants.set(tenant.slug, tenant);

      return { slug: tenant.slug, baseUrl: `${server.url}/api/v1` };
    },

    createMember: ({ slug, details }) => tenants.get(slug).createMember(details),
    setupLink: ({ slug }) => tenants.get(slug).setupLink(),
    codeFor: ({ email }) => server.codeFor(email),
  };

  return {
    name: 'ailita-server',
    serverStart: async () => void (server = await TestServer.start()),
    serverStop: () => server.dispose(),
    executeCommand: ({ command, payload }) => commands[command]?.(payload),
  };
}
