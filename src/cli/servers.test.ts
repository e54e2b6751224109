import { once } from 'node:events';
import { statSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { COMPLETED, expect, test } from '../server/testing/fixtures.js';
import { freePort } from '../server/testing/free-port.js';
import { runCli, runCliForJson, startCli } from './testing/run-cli.js';

test('serve signs a member up over SMTP, logs JSON and stops cleanly on SIGTERM', async ({
  server,
  tenant,
  onTestFinished,
}) => {
  await server.stop();

  const serve = startCli(['serve'], { settings: server.settings });

  onTestFinished(serve.stop);
  await serve.printed(/listening/);

  const challenge = await tenant.signUp('pat@example.com');

  await serve.printed(/job done/);

  const [code] = /\d{6}/.exec(server.smtp.messages[0].text);

  expect(await tenant.verify(challenge, { method: 'email', code })).toMatchObject(COMPLETED);

  const { code: exitCode, stdout } = await serve.stop();
  const entries = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

  expect([exitCode, entries.at(-1).msg]).toEqual([0, 'stopped']);
});

test('a config module can send the email in place of SMTP', async ({ server, tenant, folder, onTestFinished }) => {
  const config = join(folder, 'ailita.config.mjs');

  writeFileSync(config, 'export default { mailer: { async send({ to }) { console.log(`mail for ${to}`); } } };');
  await server.stop();

  const serve = startCli(['serve', '--config', config], { settings: { ...server.settings, AILITA_SMTP_URL: '' } });

  onTestFinished(serve.stop);
  await serve.printed(/listening/);
  await tenant.signUp('pat@example.com');

  expect((await serve.printed(/mail for (.*)/))[1]).toBe('pat@example.com');
});

test('a wrong setting stops serve at once, naming the setting', async ({ server, folder }) => {
  const cases = [
    ['AILITA_URL', 'auth.example.com'],
    ['AILITA_SECRET', 'short'],
    ['AILITA_DATABASE_URL', 'mysql://localhost/db'],
    ['AILITA_DATABASE_URL', `postgres://ailita:hidden@127.0.0.1:${await freePort()}/db`],
    ['AILITA_SMTP_URL', ''],
    ['AILITA_MAIL_FROM', ''],
    ['AILITA_TRUSTED_PROXIES', '10.0.0.0/99'],
    ['AILITA_RATE_LIMIT', 'false'],
    ['PORT', server.settings.PORT],
  ];

  for (const [name, value] of cases) {
    const { code, stderr } = await runCli(['serve'], { settings: { ...server.settings, [name]: value }, cwd: folder });

    expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringMatching(new RegExp(`^ailita: ${name} .*\\n$`)) });
    expect(stderr).not.toContain('hidden');
  }
});

test('a secret of 16 emoji is long enough', async ({ folder }) => {
  const settings = { AILITA_URL: 'https://auth.example.com', AILITA_SECRET: '🔑'.repeat(16) };

  expect(await runCli(['migrate'], { settings, cwd: folder })).toMatchObject({ code: 0, stderr: '' });
});

test('dev needs no settings, shows email in the terminal and the inbox, and keeps its data', async ({
  folder,
  onTestFinished,
}) => {
  const port = await freePort();
  const url = `http://localhost:${port}`;
  const options = { cwd: folder, settings: { PORT: String(port), HOST: '0.0.0.0' } };
  const dev = startCli(['dev'], options);

  onTestFinished(dev.stop);

  expect((await dev.printed(/Script tag +(.*)/))[1]).toBe(`<script defer src="${url}/t/demo/ailita.js"></script>`);
  expect((await dev.printed(/First admin +(.*)/))[1]).toContain(`${url}/t/demo/#ailita-setup=`);
  expect(statSync(join(folder, '.ailita/secret')).mode & 0o077).toBe(0);

  const discover = (Origin) => fetch(`${url}/api/v1/auth/discovery?slug=demo`, { headers: { Origin } });
  const { publicApiKey } = await (await discover('http://127.0.0.1:5173')).json();

  expect((await discover('http://localhost.evil.example')).status).toBe(403);

  await fetch(`${url}/api/v1/auth/signup`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json', 'X-App-ID': 'demo', 'X-Mid-Key': publicApiKey },
    body: JSON.stringify({ email: 'pat@example.com', firstName: 'Pat', lastName: '' }),
  });

  const [, code] = await dev.printed(/^ +(\d{6})$/m);
  const inbox = await fetch(`${url}/dev/inbox`, { headers: { Origin: 'https://evil.example' } });
  const [rebound] = await once(get(`${url}/dev/inbox.json`, { headers: { Host: 'evil.example' } }), 'response');

  expect(await inbox.text()).toContain(code);
  expect(inbox.headers.get('Access-Control-Allow-Origin')).toBeNull();
  expect(rebound.resume().statusCode).toBe(403);

  // A server on every interface would answer at this second loopback IP address too.
  await expect(once(connect(port, '127.0.0.2').setTimeout(2000), 'connect')).rejects.toThrow();

  await runCliForJson(
    ['member', 'create', '--tenant', 'demo', '--email', 'admin@example.com', '--role', 'ADMIN'],
    options,
  );
  await dev.stop();

  const again = startCli(['dev'], options);

  onTestFinished(again.stop);
  await again.printed(/Inbox/);

  expect((await (await discover(url)).json()).publicApiKey).toBe(publicApiKey);
  expect((await again.stop()).stdout).not.toContain('First admin');
});

test('dev refuses a database that serve has used', async ({ server, folder, onTestFinished }) => {
  await server.stop();

  const serve = startCli(['serve'], { settings: server.settings });

  onTestFinished(serve.stop);
  await serve.printed(/listening/);
  await serve.stop();

  expect(await runCli(['dev'], { settings: server.settings, cwd: folder })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('"ailita serve" has used'),
  });
});

test('every command has help', async ({ folder }) => {
  for (const command of ['dev', 'serve', 'migrate', 'tenant create', 'key create', 'member create']) {
    expect(await runCli([...command.split(' '), '--help'], { cwd: folder })).toMatchObject({
      code: 0,
      stdout: expect.stringContaining(`Usage: ailita ${command}`),
    });
  }
});
