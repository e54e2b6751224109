import { factorCleanUp } from '../auth/factors/clean-up.js';
import { mailDelivery } from '../core/email/delivery.js';
import type { DevInbox } from '../core/email/dev-inbox.js';
import { smtpMailer } from '../core/email/smtp-mailer.js';
import { smsDelivery } from '../core/sms/delivery.js';
import { webhookDelivery } from '../core/webhooks/delivery.js';
import { retireOldEntries } from '../features/audit/retention.js';
import { MINUTE, type Clock } from '../platform/clock.js';
import type { Config } from '../platform/config/config.js';
import { sweepExpiredRows } from '../platform/db/sweep.js';
import { listen } from '../platform/http/listen.js';
import { sweepAbandonedUploads } from '../platform/http/upload.js';
import { createLogger, type Logger } from '../platform/logger.js';
import { JobWorker } from '../platform/queue/worker.js';
import { openServices, type Services } from '../platform/services.js';
import { createApp } from './app.js';
import type { Plugins } from './plugins.js';

const SWEEP_INTERVAL = 10 * MINUTE;

export interface ServerOptions {
  config: Config;
  plugins?: Plugins;
  clock?: Clock;
  logger?: Logger;
  /** What `ailita dev` adds: an inbox page, and a tenant that any loopback origin may use. */
  development?: { inbox: DevInbox; tenant: string };
  /** Runs once the database is open, before the first request is taken. */
  prepare?: (services: Services) => Promise<void>;
}

export interface RunningServer {
  services: Services;
  /** Sends the mail that is due and sweeps expired rows now, as the server otherwise does by itself. */
  runBackgroundWork(): Promise<void>;
  /** Answers the requests under way, finishes the mail being sent, and closes the database. */
  close(): Promise<void>;
}

export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { config, development, logger = createLogger(config.logLevel) } = options;
  const plugins: Plugins = { mailer: development?.inbox, smsSender: development?.inbox.smsSender, ...options.plugins };
  const mailer = plugins.mailer ?? smtpMailer(config);
  const opened = await openServices(config, logger, { clock: options.clock, plugins });
  const services = { ...opened.services, loopbackTenant: development?.tenant };

  const handlers = {
    webhook: webhookDelivery(services),
    mail: mailDelivery(services, mailer),
    sms: smsDelivery(services, plugins.smsSender),
    'factor-clean-up': factorCleanUp(services),
  };

  let stopListening: () => Promise<void>;

  try {
    await options.prepare?.(services);
    opened.limitWaiting(config.databaseTimeout);

    // The library takes memory, and its timers time, which only a server that is scraped should spend.
    const metrics = config.metricsToken
      ? new (await import('../features/metrics/metrics.js')).Metrics(services, Object.keys(handlers))
      : undefined;

    stopListening = await listen(createApp(services, development?.inbox, metrics), config);
  } catch (error) {
    await services.db.destroy();
    throw error;
  }

  const workers = Object.entries(handlers).map(([kind, handler]) => new JobWorker(services, kind, handler));
  let sweeping = Promise.resolve();

  const sweep = () => {
    sweeping = sweeping
      .then(sweepAbandonedUploads)
      .then(() => sweepExpiredRows(services))
      .then(() => retireOldEntries(services))
      .catch((error) => logger.warn({ err: error }, 'sweep failed'));

    return sweeping;
  };

  const sweepTimer = setInterval(() => void sweep(), SWEEP_INTERVAL);

  workers.forEach((worker) => worker.start());
  void sweep();
  logger.info({ url: config.url, port: config.port, migrations: opened.applied }, 'listening');

  return {
    services,

    async runBackgroundWork() {
      await Promise.all(workers.map((worker) => worker.runDueJobs()));
      await sweep();
    },

    async close() {
      clearInterval(sweepTimer);

      await stopListening();
      await Promise.all([sweeping, ...workers.map((worker) => worker.stop())]);
      await mailer.close?.();
      await services.db.destroy();

      logger.info('stopped');
    },
  };
}
