import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { startServer } from '../app/start.js';
import { createTenant } from '../features/settings/create-tenant.js';
import { readConfig } from '../platform/config/config.js';
import { createLogger } from '../platform/logger.js';
import { createSqliteDatabase } from './databases.js';
import { freePort } from './free-port.js';
import { startSmtpServer } from './smtp-server.js';
import { createScratchFolder } from './scratch-folder.js';
import { TestTenant } from './test-tenant.js';

export const SECRET = 'a secret for the tests, and for nothing else';

/** Runs with real time, and can be moved ahead. */
export function createTestClock() {
  let offset = 0;

  return { now: () => Date.now() + offset, advance: (milliseconds) => void (offset += milliseconds) };
}

/** The production server on a real port, with a real database and SMTP server, and a clock that the test moves. */
export class TestServer {
  clock = createTestClock();
  logLines = [];
  folder = createScratchFolder();
  /** What the SMS sender was given. */
  texts = [];
  plugins = { smsSender: { send: async (message) => void this.texts.push(message) } };
  /** Further options for the next start. */
  options = {};
  #tenantCount = 0;

  static async start(settings = {}) {
    const server = new TestServer();
    const port = await freePort();

    server.smtp = await startSmtpServer();
    server.origin = `http://127.0.0.1:${port}`;
    server.settings = {
      AILITA_URL: server.origin,
      AILITA_SECRET: SECRET,
      AILITA_DATABASE_URL:
        settings.AILITA_DATABASE_URL ?? (await createSqliteDatabase(server.folder, { migrated: true })),
      AILITA_SMTP_URL: server.smtp.url,
      AILITA_MAIL_FROM: 'auth@example.com',
      AILITA_RATE_LIMIT: 'off',
      AILITA_AUDIT_ARCHIVE: join(server.folder, 'audit-archive'),
      HOST: '127.0.0.1',
      PORT: String(port),
    };

    await server.restart(settings);

    return server;
  }

  get url() {
    return this.settings.AILITA_URL;
  }

  get services() {
    return this.running.services;
  }

  async restart(settings = {}) {
    await this.stop();

    const logger = createLogger('debug', { write: (line) => this.logLines.push(line) });

    this.settings = { ...this.settings, ...settings };
    this.running = await startServer({
      config: readConfig(this.settings),
      clock: this.clock,
      logger,
      plugins: this.plugins,
      ...this.options,
    });
  }

  async stop() {
    await this.running?.close();
    this.running = undefined;
  }

  async dispose() {
    await this.stop();
    await this.smtp.close();
    rmSync(this.folder, { recursive: true, force: true });
  }

  async createTenant({ slug = `site-${(this.#tenantCount += 1)}`, name = 'Acme', origins = [] } = {}) {
    return new TestTenant(this, await createTenant(this.services, { slug, name, origins }));
  }

  /** All email to this email address, once the queue has sent what is due. */
  async emailsTo(email) {
    await this.running.runBackgroundWork();

    return this.smtp.messages.filter(({ recipients }) => recipients.includes(email));
  }

  /** The code in the latest email to this email address. */
  async codeFor(email) {
    const withCode = (await this.emailsTo(email)).findLast(({ text }) => /^\d{6}$/m.test(text));

    return /^\d{6}$/m.exec(withCode?.text)?.[0];
  }

  async textedCode() {
    await this.running.runBackgroundWork();

    return /\d{6}/.exec(this.texts.at(-1).text)[0];
  }

  async subjectsFor(email) {
    return (await this.emailsTo(email)).map(({ subject }) => subject);
  }

  /** A request to the API. An object as `body` is sent as JSON. */
  async request(method, path, { body, headers, token } = {}) {
    const isJson = body?.constructor === Object || Array.isArray(body);

    const response = await fetch(`${this.url}/api/v1${path}`, {
      method,
      headers: {
        // A pooled connection would outlive a restart of the server.
        Connection: 'close',
        ...(isJson && { 'Content-Type': 'application/json' }),
        ...(token && { Authorization: `Bearer ${token}` }),
        ...headers,
      },
      body: isJson ? JSON.stringify(body) : body,
      duplex: 'half',
    });

    const text = await response.text();

    return {
      status: response.status,
      headers: response.headers,
      body: /\bjson/.test(response.headers.get('Content-Type')) ? JSON.parse(text) : text,
    };
  }
}
