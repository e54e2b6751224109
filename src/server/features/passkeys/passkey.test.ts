import { decodeJwt } from 'jose';
import { atOnce, COMPLETED, DAY, expect, inTurn, refusal, tally, test } from '../../testing/fixtures.js';
import { changeEmail } from '../../testing/test-email-change.js';
import { addPasskey, PAGE, SoftwareKey } from '../../testing/test-factors.js';

const WRONG = refusal(400, 'invalid_code');

async function signInAlone(tenant, key, how = {}) {
  const challenge = await tenant.post('/auth/passkey', {}, PAGE);

  return tenant.verify(challenge, key.answer(challenge, how), PAGE);
}

async function signInAfterPassword(tenant, { email, key }, how = {}) {
  const challenge = await tenant.send(await tenant.signIn(email), 'passkey', { Origin: how.origin ?? PAGE.Origin });

  return challenge.status === 200 ? tenant.verify(challenge, key.answer(challenge, how)) : challenge;
}

test('a passkey with user verification signs in by itself', async ({ tenant }) => {
  const { key, id } = await tenant.memberWithPasskey();

  expect(decodeJwt((await signInAlone(tenant, key)).body.accessToken)).toMatchObject({
    sub: id,
    amr: ['passkey'],
    acr: 'phr',
  });
});

test('without user verification it is a second factor only', async ({ tenant }) => {
  const member = await tenant.memberWithPasskey();

  expect(await signInAlone(tenant, member.key, { userVerified: false })).toMatchObject(
    refusal(403, 'factor_unavailable'),
  );
  expect(await signInAfterPassword(tenant, member, { userVerified: false })).toMatchObject(COMPLETED);
});

test("an answer made for another page or challenge, or with another member's passkey, is refused", async ({
  tenant,
  server,
}) => {
  const [member, other] = await inTurn(2, () => tenant.memberWithPasskey());
  const [first, second] = await inTurn(2, () => tenant.post('/auth/passkey', {}, PAGE));
  const stranger = await (await server.createTenant({ origins: [PAGE.Origin] })).memberWithPasskey();

  expect(await signInAlone(tenant, member.key, { origin: 'https://app.example.com.evil.example' })).toMatchObject(
    WRONG,
  );
  expect(await tenant.verify(second, member.key.answer(first))).toMatchObject(WRONG);
  expect(await signInAfterPassword(tenant, { email: member.email, key: other.key })).toMatchObject(WRONG);
  expect(await signInAlone(tenant, Object.assign(new SoftwareKey(), { id: member.key.id }))).toMatchObject(WRONG);
  expect(await signInAlone(tenant, stranger.key)).toMatchObject(refusal(400, 'unknown_credential'));
  expect(await tenant.verify(first, { method: 'passkey', credential: { id: 'a\u0000' } })).toMatchObject(
    refusal(400, 'unknown_credential'),
  );
});

test('a challenge is answered once, even by two members at the same instant', async ({ tenant }) => {
  const members = await inTurn(2, () => tenant.memberWithPasskey());
  const challenge = await tenant.post('/auth/passkey', {}, PAGE);

  expect(tally(await atOnce(4, (index) => tenant.verify(challenge, members[index % 2].key.answer(challenge))))).toEqual(
    { ok: 1, challenge_expired: 3 },
  );
});

test('a clone whose counter has fallen behind is refused', async ({ tenant }) => {
  const { key } = await tenant.memberWithPasskey();

  expect(await signInAlone(tenant, Object.assign(key, { counter: 5 }))).toMatchObject(COMPLETED);
  expect(await signInAlone(tenant, Object.assign(key, { counter: 4 }))).toMatchObject(WRONG);
});

test('limits that a stranger tripped do not block it', async ({ tenant }) => {
  const { email, key } = await tenant.memberWithPasskey();

  await inTurn(10, async () => tenant.verify(await tenant.signIn(email), { method: 'backup-code', code: 'wrong' }));
  await inTurn(5, () => tenant.signIn(email, 'wrong-Pass-1'));

  expect(await signInAlone(tenant, key)).toMatchObject(COMPLETED);
});

test('a member has several, and renames and removes them', async ({ tenant }) => {
  const { device, key } = await tenant.memberWithPasskey();
  const second = await addPasskey(device);
  const passkeys = async () =>
    (await device.request('GET', '/users/me/factors')).body.filter(({ method }) => method === 'passkey');
  const [first, other] = await passkeys();

  await signInAlone(tenant, second.key);
  await device.request('PATCH', `/users/me/factors/passkey/${other.id}`, { name: 'Work laptop' });
  await device.request('DELETE', `/users/me/factors/passkey/${first.id}`);

  expect(await passkeys()).toMatchObject([
    { name: 'Work laptop', lastUsedAt: expect.any(String), details: { rpId: 'app.example.com' } },
  ]);
  expect(await signInAlone(tenant, key)).toMatchObject(refusal(400, 'unknown_credential'));
  expect(await (await tenant.provenDevice()).request('DELETE', `/users/me/factors/passkey/${other.id}`)).toMatchObject(
    refusal(404, 'not_found'),
  );
});

test('a device is not told to drop a passkey that a restore link can bring back', async ({ tenant, server }) => {
  async function removedAfterChange(newEmail) {
    const { device, key, id } = await tenant.memberWithPasskey();
    const token = await changeEmail(device, newEmail);
    const passkey = (await device.request('GET', '/users/me/factors')).body.find(({ method }) => method === 'passkey');

    await device.request('DELETE', `/users/me/factors/passkey/${passkey.id}`);

    return { key, id, token };
  }

  async function pick({ key, id }) {
    const challenge = await tenant.post('/auth/passkey', {}, PAGE);
    const answer = key.answer(challenge);

    answer.credential.response.userHandle = Buffer.from(id).toString('base64url');

    return tenant.verify(challenge, answer, PAGE);
  }

  const restored = await removedAfterChange('one@example.net');
  const left = await removedAfterChange('two@example.net');
  const { error, reason } = (await pick(restored)).body;

  expect([error, reason]).toEqual(['unknown_credential', undefined]);

  await tenant.post('/auth/restore-email', { token: restored.token });

  expect((await pick(restored)).body).toMatchObject({ methodInfo: [{ prompt: 'new-password' }] });

  server.clock.advance(7 * DAY);

  expect((await pick(left)).body.reason).toBe('credential_removed');
});

test("the relying party is the page's host unless the tenant sets a parent domain, and stays with each passkey", async ({
  tenant,
}) => {
  const origin = 'https://shop.example.com';
  const early = await tenant.memberWithPasskey();

  await tenant.configure({ allowedOrigins: [PAGE.Origin, origin], factors: { passkey: { rpId: 'example.com' } } });

  expect(await signInAfterPassword(tenant, await tenant.memberWithPasskey(), { origin })).toMatchObject(COMPLETED);
  expect(await signInAfterPassword(tenant, early)).toMatchObject(COMPLETED);
  expect((await signInAfterPassword(tenant, early, { origin })).body.message).toContain(
    'Use a page on app.example.com',
  );
});

test('an IP address, or a page outside the relying party, is told what to use', async ({ tenant }) => {
  await tenant.configure({
    allowedOrigins: ['http://127.0.0.1:4000', 'https://example.org'],
    factors: { passkey: { rpId: 'example.com' } },
  });

  expect((await tenant.post('/auth/passkey', {}, { Origin: 'http://127.0.0.1:4000' })).body.message).toMatch(
    /127\.0\.0\.1.*Use localhost/,
  );
  expect((await tenant.post('/auth/passkey', {}, { Origin: 'https://example.org' })).body.message).toContain(
    'Use a page on example.com',
  );
});

test('it is offered after a sign-in until the offer has been shown', async ({ tenant }) => {
  const device = await tenant.signedInDevice();

  expect((await tenant.signIn(device.member.email)).body.offer.id).toBe('passkey');

  await device.request('POST', '/users/me/factor-offer');

  expect((await tenant.signIn(device.member.email)).body.offer).toBeUndefined();
});
