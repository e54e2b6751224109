import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test as base } from '../server/testing/fixtures.js';
import { freePort } from '../server/testing/free-port.js';
import { startSmtpServer } from '../server/testing/smtp-server.js';
import { SECRET } from '../server/testing/test-server.js';
import { runCli } from './testing/run-cli.js';

const failure = (pattern) => ({ code: 1, stdout: '', stderr: expect.stringMatching(pattern) });

const test = base.extend({
  async smtp({}, use) {
    const smtp = await startSmtpServer();

    await use(smtp);
    await smtp.close();
  },

  async send({ folder }, use) {
    const settings = {
      AILITA_URL: 'https://auth.example.com',
      AILITA_SECRET: SECRET,
      AILITA_MAIL_FROM: 'a@example.com',
    };

    await use((AILITA_SMTP_URL, ...options) =>
      runCli(['email', 'test', 'Pat@example.com', ...options], {
        settings: { ...settings, AILITA_SMTP_URL },
        cwd: folder,
      }),
    );
  },
});

test('email test sends one email, with an encoded password and no database', async ({ smtp, send, folder }) => {
  smtp.password = 'ab/c#d';

  const { code, stdout } = await send(smtp.url.replace('//', '//user:ab%2Fc%23d@'), '--json');

  expect([code, JSON.parse(stdout).to]).toEqual([0, 'pat@example.com']);
  expect(smtp.messages).toMatchObject([{ recipients: ['pat@example.com'], greeting: 'auth.example.com' }]);
  expect(readdirSync(folder)).toEqual([]);
});

test('it explains a failure, and never shows the password', async ({ smtp, send }) => {
  smtp.password = 'right';
  smtp.refusal = '553 5.7.1 Sender rejected';

  const outcomes = await Promise.all([
    send(smtp.url.replace('//', '//user:hidden@')),
    send(smtp.url),
    send(smtp.url.replace('smtp:', 'smtps:')),
    send(`smtp://user:hidden@127.0.0.1:${await freePort()}`),
  ]);

  expect(outcomes).toMatchObject([
    failure(/535.*\nThe server refused the user name or the password.*%2F/),
    failure(/553 5.7.1 Sender rejected\n.*AILITA_MAIL_FROM/),
    failure(/when TLS begins/),
    failure(/ECONNREFUSED.*\nCheck the host and the port/),
  ]);
  expect(JSON.stringify(outcomes)).not.toContain('hidden');
});

test("it uses the module's own mailer", async ({ send, folder }) => {
  writeFileSync(
    join(folder, 'config.mjs'),
    'export default { mailer: { send: async ({ to }) => { throw new Error(`No credit for ${to}`); } } };',
  );

  expect(await send('', '--config', 'config.mjs')).toMatchObject(failure(/not sent: No credit for pat@example.com/));
});
