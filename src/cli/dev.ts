import { Command } from 'commander';
import { loadPlugins } from '../server/app/plugins.js';
import { refuseProduction } from '../server/app/production-mark.js';
import { startServer } from '../server/app/start.js';
import { DevInbox, INBOX_PATH } from '../server/core/dev-inbox/dev-inbox.js';
import { smtpMailer } from '../server/core/email/smtp-mailer.js';
import { createSetupLink } from '../server/core/tenants/setup-link.js';
import { scriptTagOf } from '../server/core/tenants/tenant.js';
import { createTenant } from '../server/features/settings/create-tenant.js';
import { readConfig } from '../server/platform/config/config.js';
import type { Services } from '../server/platform/services.js';
import { withDevelopmentDefaults } from './development-settings.js';
import { closeOnSignal } from './shutdown.js';

const TENANT = 'demo';

export function devCommand(): Command {
  return new Command('dev')
    .description('run a server for development, with no settings: SQLite, the tenant "demo" and an inbox page')
    .option('--config <file>', 'a JavaScript module whose default export adds plugins')
    .action(async (options: { config?: string }) => {
      const environment = { AILITA_LOG_LEVEL: 'warn', ...withDevelopmentDefaults(process.env) };

      // Whoever reaches the inbox can sign in as anyone, so HOST has no say here.
      const config = { ...readConfig(environment), host: '127.0.0.1' };
      const smtp = config.smtpUrl ? smtpMailer(config) : undefined;

      const inbox = new DevInbox(async (message) => {
        if (message.html) {
          await smtp?.send(message);
        }

        console.log(`\nTo ${message.to}: ${message.subject}\n\n${message.text.replace(/^(?=.)/gm, '  ')}`);
      });

      // The module's own senders are left out: in development, everything lands in the inbox.
      const { factors, hooks } = await loadPlugins(options.config);
      const server = await startServer({
        config,
        plugins: { factors, hooks },
        development: { inbox, tenant: TENANT },
        prepare: ensureTenant,
      });

      closeOnSignal(server);
      console.log(await welcome(server.services));
    });
}

async function ensureTenant(services: Services): Promise<void> {
  await refuseProduction(services);

  if (!(await services.tenants.find(services.db, TENANT))) {
    await createTenant(services, { slug: TENANT, name: 'Demo' });
  }
}

async function welcome(services: Services): Promise<string> {
  const { db, config, tenants } = services;
  const tenant = await tenants.require(db, TENANT);

  const lines = [
    `ailita is running at ${config.url}`,
    '',
    `  Script tag   ${scriptTagOf(config, tenant)}`,
    `  Inbox        ${config.url}${INBOX_PATH}`,
  ];

  if (!tenant.adminUserId) {
    lines.push(`  First admin  ${await createSetupLink(services, tenant)}`);
  }

  return `\n${lines.join('\n')}\n`;
}
