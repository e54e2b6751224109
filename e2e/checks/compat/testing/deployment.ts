import { execFile, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { expect } from '@playwright/test';
import { commandOf } from '../../../../scripts/compat/packages.js';
import { freePort } from '../../../../src/server/testing/free-port.js';
import { startSmtpServer } from '../../../../src/server/testing/smtp-server.js';

/** What an operator has: settings, a database and an SMTP server. Any build can run on it, through its command alone. */
export class Deployment {
  static async create(build, settings = {}) {
    const folder = mkdtempSync(join(tmpdir(), 'ailita-compat-'));
    const smtp = await startSmtpServer();
    const port = await freePort();

    return Object.assign(new Deployment(), {
      build,
      folder,
      smtp,

      settings: {
        HOST: '127.0.0.1',
        PORT: String(port),
        AILITA_URL: `http://127.0.0.1:${port}`,
        AILITA_SECRET: randomBytes(32).toString('hex'),
        AILITA_DATABASE_URL: `sqlite:${join(folder, 'ailita.db')}`,
        AILITA_SMTP_URL: smtp.url,
        AILITA_MAIL_FROM: 'auth@example.com',
        AILITA_RATE_LIMIT: 'off',
        ...settings,
      },
    });
  }

  get url() {
    return this.settings.AILITA_URL;
  }

  /** Runs a command, and gives what it printed. It throws if the command fails. */
  async run(args, { input = '', settings = {} } = {}) {
    const options = { cwd: this.folder, env: { ...this.settings, ...settings } };
    const running = promisify(execFile)(process.execPath, [commandOf(this.build), ...args], options);

    running.child.stdin.end(input);

    return (await running).stdout;
  }

  async runForJson(args, options = {}) {
    return JSON.parse(await this.run([...args, '--json'], options));
  }

  async serve(...args) {
    const child = spawn(process.execPath, [commandOf(this.build), 'serve', ...args], {
      cwd: this.folder,
      env: this.settings,
    });

    let log = '';

    child.stdout.on('data', (text) => (log += text));
    child.stderr.on('data', (text) => (log += text));
    this.process = { child, closed: once(child, 'close') };

    while (!(await this.#isUp())) {
      if (child.exitCode !== null || child.signalCode !== null) {
        await this.process.closed;

        throw new Error(`ailita serve of ${this.build} ended:\n${log}`);
      }

      await setTimeout(100);
    }
  }

  async stop() {
    this.process?.child.kill();
    await this.process?.closed;
  }

  /** The same URL, settings and database, under another build. */
  async upgradeTo(build) {
    await this.stop();
    this.build = build;
    await this.serve();
  }

  async dispose() {
    await this.stop();
    await this.smtp.close();
    rmSync(this.folder, { recursive: true, force: true });
  }

  async request(method, path, { body = undefined, headers = {}, token = undefined } = {}) {
    const isJson = body !== undefined && !(body instanceof URLSearchParams);

    const response = await fetch(`${this.url}/api/v1${path}`, {
      method,
      body: isJson ? JSON.stringify(body) : body,
      headers: {
        // A kept connection would outlive the server that it led to.
        Connection: 'close',
        ...(isJson && { 'Content-Type': 'application/json' }),
        ...(token && { Authorization: `Bearer ${token}` }),
        ...headers,
      },
    });

    return { status: response.status, headers: response.headers, body: await response.json() };
  }

  /** Waits for an email to this recipient that has the pattern, and gives the pattern's group. Each email is read once. */
  async readEmail(email, pattern) {
    const isWanted = ({ recipients, text }) => recipients.includes(email) && pattern.test(text);
    const { messages } = this.smtp;

    await expect.poll(() => messages.some(isWanted), `an email to ${email}`).toBe(true);

    return pattern.exec(messages.splice(messages.findIndex(isWanted), 1)[0].text)[1];
  }

  async #isUp() {
    const options = { method: 'HEAD', headers: { Connection: 'close' } };

    return (await fetch(`${this.url}/healthz`, options).catch(() => undefined))?.ok;
  }
}
