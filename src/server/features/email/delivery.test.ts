import { atOnce, COMPLETED, expect, HOUR, MINUTE, tally, test } from '../../testing/fixtures.js';
import { freePort } from '../../testing/free-port.js';
import { TestServer } from '../../testing/test-server.js';

const EMAIL = 'pat@example.com';

test("a code comes as text and HTML, in the tenant's brand", async ({ tenant, server }) => {
  await tenant.configure({ primaryColor: '#00aa77', logoUrl: 'https://example.com/logo.png' });
  await tenant.signUp(EMAIL);

  const [message] = await server.emailsTo(EMAIL);
  const code = await server.codeFor(EMAIL);

  expect(message.from.value).toEqual([{ name: 'Acme', address: 'auth@example.com' }]);
  expect(message.subject).toBe('Confirm your email for Acme');
  expect(message.text).toContain('Acme');

  for (const part of [code, '#00aa77', 'src="https://example.com/logo.png"']) {
    expect(message.html).toContain(part);
  }
});

test("the tenant's name stays text in the headers and the HTML, and a stranger's text is not emailed", async ({
  tenant,
  server,
}) => {
  const name = '<b>Café</b> "A", x@evil.example';

  await tenant.configure({ name, logoUrl: 'https://example.com/"onerror="alert(1)' });
  await tenant.signUp(EMAIL, { firstName: 'Visit spam.example' });

  const [message] = await server.emailsTo(EMAIL);

  expect(message.from.value).toEqual([{ name, address: 'auth@example.com' }]);
  expect(message.recipients).toEqual([EMAIL]);
  expect(message.subject).toContain(name);
  expect(message.html).toContain('&lt;b&gt;Café&lt;/b&gt;');
  expect(message.html).not.toMatch(/<b>|"onerror|spam\.example/);
});

test("an SMTP server's bad minute loses nothing", async ({ tenant, server }) => {
  server.smtp.refusal = 451;

  const challenge = await tenant.signUp(EMAIL);

  expect(await server.emailsTo(EMAIL)).toEqual([]);

  server.smtp.refusal = undefined;
  server.clock.advance(MINUTE);

  expect(await tenant.enterCode(challenge, EMAIL)).toMatchObject(COMPLETED);
  expect(await server.emailsTo(EMAIL)).toHaveLength(1);
});

test('email that was queued while the SMTP server was down survives a restart', async ({ tenant, server }) => {
  await server.restart({ AILITA_SMTP_URL: `smtp://127.0.0.1:${await freePort()}` });

  const challenge = await tenant.signUp(EMAIL);

  expect(await server.emailsTo(EMAIL)).toEqual([]);

  await server.restart({ AILITA_SMTP_URL: server.smtp.url });
  server.clock.advance(MINUTE);

  expect(await tenant.enterCode(challenge, EMAIL)).toMatchObject(COMPLETED);
});

test('after a long outage a notice is still sent, and an expired code is not', async ({ tenant, server }) => {
  const { email } = await tenant.createMember();
  const step = await tenant.enterCode(await tenant.post('/auth/forgot-password', { email }), email);

  server.smtp.refusal = 451;
  await tenant.verify(step, { method: 'new-password', password: 'lunar-Harbor-77' });
  await tenant.signUp(EMAIL);
  await server.running.runBackgroundWork();

  server.clock.advance(5 * HOUR);
  server.smtp.refusal = undefined;

  expect(await server.emailsTo(EMAIL)).toEqual([]);
  expect((await server.emailsTo(email)).at(-1).subject).toContain('password was changed');
});

test('a slow SMTP server holds up no request, and a code that expires in the queue is not sent', async ({
  tenant,
  server,
}) => {
  const waiting = [];

  server.smtp.stall = () => new Promise((resolve) => waiting.push(resolve));

  const replies = await atOnce(8, (index) => tenant.signUp(`pat${index}@example.com`, { password: undefined }));

  expect(tally(replies)).toEqual({ ok: 8 });

  // Five are sent at a time.
  await expect.poll(() => waiting.length, { timeout: 10_000 }).toBe(5);

  server.clock.advance(11 * MINUTE);

  const challenge = await tenant.signUp(EMAIL, { password: undefined });

  server.smtp.stall = undefined;
  waiting.forEach((resolve) => resolve());

  expect(await tenant.enterCode(challenge, EMAIL)).toMatchObject(COMPLETED);
  expect(server.smtp.messages).toHaveLength(6);
});

test('a recipient that is refused for good is not tried again', async ({ tenant, server }) => {
  server.smtp.refusal = 550;
  await tenant.signUp(EMAIL);
  await server.running.runBackgroundWork();

  server.clock.advance(MINUTE);
  await server.running.runBackgroundWork();

  expect(server.smtp.refused).toBe(1);
  expect(server.logLines.join('')).toContain('job failed for good');
});

test('two nodes on one database send each email once', async ({ tenant, server, databaseUrl, onTestFinished }) => {
  const second = await TestServer.start({ AILITA_DATABASE_URL: databaseUrl, AILITA_SMTP_URL: server.smtp.url });
  const nodes = [server, second];

  onTestFinished(() => second.dispose());

  // Parks the email in the queue, so that both nodes find it due at the same moment.
  server.smtp.refusal = 451;
  await atOnce(12, (index) => tenant.signUp(`pat${index}@example.com`, { password: undefined }));
  await atOnce(2, (index) => nodes[index].running.runBackgroundWork());

  server.smtp.refusal = undefined;
  nodes.forEach((node) => node.clock.advance(MINUTE));
  await atOnce(2, (index) => nodes[index].running.runBackgroundWork());

  expect(server.smtp.messages).toHaveLength(12);
  expect(new Set(server.smtp.messages.map(({ recipients }) => recipients[0])).size).toBe(12);
});
