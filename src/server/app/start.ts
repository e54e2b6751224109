import type { Feature } from '../auth/feature.js';
import type { DevInbox } from '../core/dev-inbox/dev-inbox.js';
import { smtpMailer } from '../core/email/smtp-mailer.js';
import { MINUTE, type Clock } from '../platform/clock.js';
import type { Config } from '../platform/config/config.js';
import { sweepExpiredRows } from '../platform/db/sweep.js';
import { listen } from '../platform/http/listen.js';
import type { Page } from '../platform/http/page.js';
import { sweepAbandonedUploads } from '../platform/http/upload.js';
import { createLogger, type Logger } from '../platform/logger.js';
import { JobWorker } from '../platform/queue/worker.js';
import type { Services } from '../platform/services.js';
import { createApp } from './app.js';
import { featuresBeside } from './features.js';
import type { Plugins } from './plugins.js';
import { openServices } from './services.js';

const SWEEP_INTERVAL = 10 * MINUTE;

export interface ServerOptions {
  config: Config;
  plugins?: Plugins;
  /** Default: all of ailita's. */
  features?: Feature[];
  clock?: Clock;
  logger?: Logger;
  /** What `ailita dev` adds: an inbox page, and a tenant that any loopback origin may use. */
  development?: { inbox: DevInbox; tenant: string };
  /** Runs once the database is open, before the first request is taken. */
  prepare?: (services: Services) => Promise<void>;
}

export interface RunningServer {
  services: Services;
  /** What it serves outside the API. */
  pages: Page[];
  /** Sends the email that is due and sweeps expired rows now, as the server otherwise does by itself. */
  runBackgroundWork(): Promise<void>;
  /** Answers the requests under way, finishes the email being sent, and closes the database. */
  close(): Promise<void>;
}

export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { config, development, logger = createLogger(config.logLevel) } = options;
  const plugins: Plugins = { mailer: development?.inbox, smsSender: development?.inbox.smsSender, ...options.plugins };
  const mailer = plugins.mailer ?? smtpMailer(config);
  const features = featuresBeside(plugins, options.features);
  const opened = await openServices(config, logger, {
    clock: options.clock,
    plugins: { ...plugins, mailer },
    features,
  });
  const services = { ...opened.services, loopbackTenant: development?.tenant, devInbox: development?.inbox };
  const routes = features.flatMap(({ routes = [] }) => routes);
  const pages: Page[] = [];

  let stopListening: () => Promise<void>;

  try {
    await options.prepare?.(services);
    opened.limitWaiting(config.databaseTimeout);

    for (const feature of features) {
      pages.push(...((await feature.pages?.(services)) ?? []));
    }

    stopListening = await listen(createApp(services, routes, pages), config);
  } catch (error) {
    await services.db.destroy();
    throw error;
  }

  const workers = services.jobKinds.map((jobs) => new JobWorker(services, jobs));
  let sweeping = Promise.resolve();

  const sweep = () => (sweeping = sweeping.then(() => sweepAll(services, features)));
  const sweepTimer = setInterval(() => void sweep(), SWEEP_INTERVAL);

  workers.forEach((worker) => worker.start());
  void sweep();
  logger.info({ url: config.url, port: config.port, migrations: opened.applied }, 'listening');

  return {
    services,
    pages,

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

/** One feature's failure does not keep the others from their upkeep. */
async function sweepAll(services: Services, features: Feature[]): Promise<void> {
  const warn = (error: unknown) => services.logger.warn({ err: error }, 'sweep failed');

  await sweepAbandonedUploads().catch(warn);
  await sweepExpiredRows(
    services,
    features.flatMap(({ expiring = [] }) => expiring),
  ).catch(warn);

  for (const feature of features) {
    await feature.sweep?.(services).catch(warn);
  }
}
