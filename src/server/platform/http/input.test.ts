import { expect, refusal, test } from '../../testing/fixtures.js';

const AS_JSON = { 'Content-Type': 'application/json' };

test('malformed JSON is named, and not quoted back', async ({ tenant }) => {
  for (const body of ['{"password": "hunter2secret', '{,}', Buffer.from([0x22, 0xff, 0x22])]) {
    const reply = await tenant.post('/auth/login', body, AS_JSON);

    expect(reply).toMatchObject(refusal(400, 'invalid_json'));
    expect(reply.body.message).not.toContain('hunter2');
  }
});

test('wrong types and missing fields are named, each one', async ({ tenant }) => {
  expect((await tenant.post('/auth/signup', { email: 7, password: ['x'], firstName: 'A\u0000' })).body).toEqual({
    error: 'invalid_argument',
    message: expect.stringContaining('email must be of type string.'),
    fields: {
      email: 'must be of type string',
      password: 'must be of type string',
      firstName: 'must be one line of text, without control characters',
      lastName: 'is required',
    },
  });

  for (const body of ['null', '[]', '"text"', `${'['.repeat(30_000)}${']'.repeat(30_000)}`]) {
    expect((await tenant.post('/auth/login', body, AS_JSON)).body.fields).toEqual({ body: 'must be of type object' });
  }
});

test('deep nesting is refused also where a schema takes fields that it does not know', async ({ tenant, server }) => {
  const { apiKey } = await tenant.backEnd();
  const { challengeId } = (await tenant.signUp('pat@example.com', { password: undefined })).body;
  const deep = `${'['.repeat(30_000)}${']'.repeat(30_000)}`;
  const headers = { ...AS_JSON, 'X-Api-Key': apiKey };

  for (const [method, path, body] of [
    ['PATCH', `/merchants/${tenant.id}`, `{"factors":{"totp":{"extra":${deep}}}}`],
    ['POST', `/challenges/${challengeId}/verify`, `{"method":"email","credential":${deep}}`],
  ]) {
    expect(await server.request(method, path, { body, headers })).toMatchObject(
      refusal(400, 'invalid_argument', { message: 'body must be at most 32 levels deep.' }),
    );
  }
});

test('a body over 64 KiB is refused, whether or not it declares its length', async ({ tenant }) => {
  const bodyOf = (bytes) => JSON.stringify({ email: 'pat@example.com' }).padEnd(bytes);
  const tooLarge = refusal(413, 'payload_too_large', { message: expect.stringContaining('64 KiB') });

  expect((await tenant.post('/auth/login', bodyOf(65_536), AS_JSON)).status).toBe(200);
  expect(await tenant.post('/auth/login', bodyOf(65_537), AS_JSON)).toMatchObject(tooLarge);
  expect(await tenant.post('/auth/login', bodyOf(2_000_000), AS_JSON)).toMatchObject(tooLarge);
  expect(await tenant.post('/auth/login', new Blob([bodyOf(200_000)]).stream(), AS_JSON)).toMatchObject(tooLarge);
});

test('a wrong content type, method or path is named', async ({ tenant, server }) => {
  const wrongMethod = await server.request('GET', '/auth/login');

  expect(await tenant.post('/auth/login', '{}')).toMatchObject(refusal(415, 'unsupported_media_type'));
  expect(wrongMethod).toMatchObject(refusal(405, 'method_not_allowed'));
  expect(wrongMethod.headers.get('Allow')).toBe('POST');
  expect(await server.request('GET', '/nothing')).toMatchObject(refusal(404, 'not_found'));
});
