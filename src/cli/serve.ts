import { setFlagsFromString } from 'node:v8';
import { Command } from 'commander';
import { loadPlugins } from '../server/app/plugins.js';
import { markAsProduction } from '../server/app/production-mark.js';
import { startServer } from '../server/app/start.js';
import { requireSender, smtpMailer } from '../server/core/email/smtp-mailer.js';
import { readConfig } from '../server/platform/config/config.js';
import { closeOnSignal } from './shutdown.js';

const SETTINGS_HELP = `
Settings, from the environment:
  AILITA_URL              the public URL, which may have a path (required)
  AILITA_SECRET           at least 32 characters; encrypts secrets at rest (required)
  AILITA_SMTP_URL         smtp://USER:PASSWORD@HOST:PORT or smtps://… (required)
  AILITA_MAIL_FROM        the sender's address (required)
  AILITA_DATABASE_URL     sqlite:PATH or postgres://… (default: sqlite:.ailita/ailita.db)
  AILITA_DATABASE_TIMEOUT seconds to wait for a PostgreSQL that is silent (default: 15)
  HOST, PORT              where to listen (default: every interface, 4100)
  AILITA_TRUSTED_PROXIES  addresses and ranges whose X-Forwarded-For counts
  AILITA_RATE_LIMIT       "off" lifts the limits on request rate and on sending codes
  AILITA_LOG_LEVEL        debug, info (default), warn, error or silent
  AILITA_METRICS_TOKEN    turns on /metrics, for whoever sends this as a bearer token
  AILITA_AUDIT_RETENTION_DAYS   for how long audit entries stay in the database (default: 90)
  AILITA_AUDIT_ARCHIVE          the folder that they then move to, or "off" to delete them
  AILITA_WEBHOOK_ALLOW_PRIVATE  "true" lets webhooks reach private and loopback addresses`;

export function serveCommand(): Command {
  return new Command('serve')
    .description('run the server for production')
    .option('--config <file>', 'a JavaScript module whose default export adds plugins')
    .addHelpText('after', SETTINGS_HELP)
    .action(async (options: { config?: string }) => {
      const config = readConfig(process.env);
      const plugins = await loadPlugins(options.config);
      const mailer = plugins.mailer ?? smtpMailer(config);

      requireSender(config);

      // The server keeps little on its heap, which V8 would let grow to four times that between collections.
      setFlagsFromString('--heap-growing-percent=25');

      closeOnSignal(await startServer({ config, plugins: { ...plugins, mailer }, prepare: markAsProduction }));
    });
}
