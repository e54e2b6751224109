import { rmSync } from 'node:fs';
import { expect } from '@playwright/test';
import { openServices } from '../../../src/server/app/services.js';
import { readConfig } from '../../../src/server/platform/config/config.js';
import { createLogger } from '../../../src/server/platform/logger.js';
import { createSqliteDatabase } from '../../../src/server/testing/databases.js';
import { freePort } from '../../../src/server/testing/free-port.js';
import { startSmtpServer } from '../../../src/server/testing/smtp-server.js';
import { SECRET, TestServer } from '../../../src/server/testing/test-server.js';
import { startNginx } from './nginx.js';
import { ServerProcess } from './server-process.js';

/**
 * Real `ailita serve` processes that start at the same moment on an empty database: one by itself, or two behind nginx
 * under `/auth`. The test's own process answers no request and runs no job. It opens the database as a command does.
 */
export class Deployment extends TestServer {
  nodes = [];

  async launch({ databaseUrl, nodes = 1, settings = {} }) {
    const port = await freePort();

    this.smtp = await startSmtpServer();
    this.origin = `http://127.0.0.1:${port}`;
    this.settings = {
      AILITA_URL: nodes === 1 ? this.origin : `${this.origin}/auth`,
      AILITA_SECRET: SECRET,
      AILITA_DATABASE_URL: databaseUrl ?? (await createSqliteDatabase(this.folder, { migrated: false })),
      AILITA_SMTP_URL: this.smtp.url,
      AILITA_MAIL_FROM: 'auth@example.com',
      AILITA_TRUSTED_PROXIES: '127.0.0.1',
      AILITA_RATE_LIMIT: 'off',
      AILITA_AUDIT_ARCHIVE: 'off',
      AILITA_WEBHOOK_ALLOW_PRIVATE: 'true',
      AILITA_METRICS_TOKEN: 'a-token-for-prometheus',
      HOST: '127.0.0.1',
      ...settings,
    };

    for (const nodePort of nodes === 1 ? [port] : [await freePort(), await freePort()]) {
      this.nodes.push(new ServerProcess(this, nodePort));
    }

    await Promise.all(this.nodes.map((node) => node.start()));
    this.stopNginx = nodes === 1 ? undefined : await startNginx(port, this.nodes);
    await this.openDatabase();

    return this;
  }

  async openDatabase() {
    const { services } = await openServices(readConfig(this.settings), createLogger('silent'));
    const jobs = () => services.db.selectFrom('jobs').select(['kind', 'attempts']).execute();

    this.running = {
      services,
      runBackgroundWork: () => expect.poll(jobs, { intervals: [50], timeout: 20_000 }).toEqual([]),
      close: () => services.db.destroy(),
    };
  }

  closeDatabase() {
    return this.stop();
  }

  /** The indexes of the nodes that gave these replies. */
  async nodesOf(replies) {
    const indexOf = ({ headers }) => this.nodes.findIndex(({ log }) => log.includes(headers.get('X-Request-Id')));

    await expect.poll(() => replies.map(indexOf)).not.toContain(-1);

    return new Set(replies.map(indexOf));
  }

  async dispose() {
    await this.stopNginx?.();
    await Promise.all(this.nodes.map((node) => node.stop('SIGKILL')));
    await this.closeDatabase();
    await this.smtp?.close();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
