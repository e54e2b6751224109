import { sql } from 'kysely';
import { expect, PASSWORD, test } from '../../testing/fixtures.js';

async function dumpDatabase({ services: { db } }) {
  const tables = await db.withoutPlugins().introspection.getTables();
  const contents = await Promise.all(tables.map(({ name }) => sql`select * from ${sql.table(name)}`.execute(db)));

  return JSON.stringify(contents.map(({ rows }) => rows));
}

test('no secret stands in the database or reaches the log', async ({ tenant, server }) => {
  const setupToken = (await tenant.setupLink()).split('=')[1];
  const device = await tenant.signedInDevice();
  const backEnd = await tenant.backEnd();

  server.smtp.refusal = 451;

  const challenge = await tenant.signUp('pat@example.com', { password: 'lunar-Harbor-77' });

  await Promise.all([device.refresh(), backEnd('GET', '/users'), tenant.enterWrongCode(challenge)]);

  const dump = await dumpDatabase(server);

  server.smtp.refusal = undefined;
  server.clock.advance(60_000);

  const code = await server.codeFor('pat@example.com');

  await tenant.verify(challenge, { method: 'email', code });

  const secrets = [PASSWORD, 'lunar-Harbor-77', device.token, device.refreshToken, backEnd.apiKey, setupToken];

  for (const text of [dump, server.logLines.join('')]) {
    expect([...secrets, challenge.body.challengeId].filter((secret) => text.includes(secret))).toEqual([]);
    expect(text).not.toMatch(new RegExp(`[^\\w.-]${code}[^\\w-]`));
    expect(text).not.toMatch(/"d\\*":/);
  }

  expect(dump.match(/\$argon2[^"]{1,24}/g)).toEqual([expect.stringContaining('$argon2id$v=19$m=19456,t=2,p=1$')]);
});

test('each request is logged as one line of JSON, by its route', async ({ tenant, server }) => {
  const reply = await tenant.enterWrongCode(await tenant.signUp('pat@example.com'));
  const entries = server.logLines.map((line) => JSON.parse(line));

  expect(entries.find(({ requestId }) => requestId === reply.headers.get('X-Request-Id'))).toMatchObject({
    level: 'info',
    method: 'POST',
    route: '/api/v1/challenges/:id/verify',
    status: 400,
    error: 'invalid_code',
    tenant: 'acme',
    ip: '127.0.0.1',
    ms: expect.any(Number),
  });
});
