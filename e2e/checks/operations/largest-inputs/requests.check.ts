import { once } from 'node:events';
import { connect } from 'node:net';
import { importerFor, sample } from '../../../../src/server/features/import-export/import/testing/importer.js';
import { atOnce, expect, refusal, test } from '../../../testing/operations/fixtures.js';

const KIB = 1024;

const nested = (depth) => JSON.parse(`${'{"a":'.repeat(depth)}1${'}'.repeat(depth)}`);
const naming = (text) => ({ message: expect.stringContaining(text) });

/** Node counts the URL and the headers' names and values, which together must stay below 16 KiB. */
async function statusWithHead({ port }, length, where) {
  const padding = 'x'.repeat(length - '/healthz?HostaX'.length);
  const [query, value] = where === 'url' ? [padding, ''] : ['', padding];
  const socket = connect(port, '127.0.0.1');

  socket.write(`GET /healthz?${query} HTTP/1.1\r\nHost:a\r\nX:${value}\r\n\r\n`);

  const [answer] = await once(socket, 'data').finally(() => socket.destroy());

  return Number(String(answer).split(' ')[1]);
}

test('the largest headers, URLs, bodies and values, and one past each', async ({ memoryLimited: server }) => {
  const [node] = server.nodes;
  const tenant = await server.createTenant();
  const key = await tenant.backEnd();
  const member = await tenant.createMember();

  await test.step('headers and URL', async () => {
    for (const where of ['header', 'url']) {
      expect(new Set(await atOnce(100, () => statusWithHead(node, 16 * KIB - 1, where)))).toEqual(new Set([200]));
      expect(await statusWithHead(node, 16 * KIB, where)).toBe(431);
    }
  });

  await test.step("Firebase's hash parameters, which travel in a header", async () => {
    const send = (length) =>
      server.request('POST', '/users/import?dryRun=true', {
        body: sample('firebase.json'),
        headers: { 'X-Api-Key': key.apiKey, 'X-Hash-Config': btoa(sample('firebase-hash-config.txt').padEnd(length)) },
      });

    expect([(await send(11 * KIB)).status, (await send(12 * KIB)).status]).toEqual([200, 431]);
  });

  await test.step('JSON and form bodies', async () => {
    const json = (length) =>
      tenant.post('/auth/login', JSON.stringify({ email: member.email }).padEnd(length), {
        'Content-Type': 'application/json',
      });
    const form = (length) =>
      server.request('POST', '/auth/token', {
        body: 'grant_type=unknown&padding='.padEnd(length, 'x'),
        headers: { 'Content-Type': 'application/x-www-form-urlencoded' },
      });

    expect(await json(64 * KIB)).toMatchObject({ status: 200 });
    expect(await form(64 * KIB)).toMatchObject({ status: 400 });
    expect(await json(64 * KIB + 1)).toMatchObject(refusal(413, 'payload_too_large'));
    expect(await form(64 * KIB + 1)).toMatchObject(refusal(413, 'payload_too_large'));
  });

  await test.step('nesting', async () => {
    const { challengeId } = (await tenant.signUp('deep@example.com', { password: undefined })).body;
    const send = (depth) =>
      tenant.post(`/challenges/${challengeId}/verify`, { method: 'email', credential: nested(depth - 1) });

    // No route wants so deep a value, but this one gets as far as judging it.
    expect(await send(32)).toMatchObject({ body: { message: expect.not.stringContaining('levels') } });
    expect(await send(33)).toMatchObject(refusal(400, 'invalid_argument', naming('32 levels')));
  });

  await test.step('metadata', async () => {
    const send = (metadata) => key('PATCH', `/users/${member.id}`, { metadata });
    const sized = (length) => ({ a: 'x'.repeat(length - '{"a":""}'.length) });

    expect([await send(nested(8)), await send(sized(8 * KIB))]).toMatchObject([{ status: 200 }, { status: 200 }]);
    expect(await send(nested(9))).toMatchObject(refusal(400, 'invalid_argument', naming('8 levels')));
    expect(await send(sized(8 * KIB + 1))).toMatchObject(refusal(400, 'invalid_argument', naming('8 KiB')));
  });

  await test.step('passwords', async () => {
    const send = (length) =>
      tenant.signUp(`p${length}@example.com`, { password: 'tram Oboe 7 '.padEnd(length, 'xyz') });

    expect(await send(256)).toMatchObject({ status: 200 });
    expect(await send(257)).toMatchObject({ body: { error: 'weak_password', reason: 'too_long' } });
  });
});

test('the imported password hash that takes the most memory, and one past it', async ({ memoryLimited: server }) => {
  const tenant = await server.createTenant();
  const hash = (kibibytes) => `"$argon2id$v=19$m=${kibibytes},t=1,p=1$${'A'.repeat(22)}$${'A'.repeat(43)}"`;
  const file = `email,password hash\na@example.com,${hash(256 * KIB)}\nb@example.com,${hash(256 * KIB + 1)}`;

  expect(await (await importerFor(tenant)).run(file)).toMatchObject({ imported: 1, errors: [naming('256 MiB')] });
  expect(await Promise.all([1, 2, 3].map(() => tenant.signIn('a@example.com')))).toMatchObject(
    Array(3).fill(refusal(401, 'invalid_credentials')),
  );
});
