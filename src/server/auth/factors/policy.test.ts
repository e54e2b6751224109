import { decodeJwt } from 'jose';
import { COMPLETED, expect, HOUR, MINUTE, PASSWORD, refusal, test } from '../../testing/fixtures.js';
import { addEmailFactor, addTotp, authenticatorApp, PAGE, SoftwareKey } from '../../testing/test-factors.js';

const asks = (type, methods = undefined) => ({
  status: 200,
  body: { status: 'CHALLENGE', type, ...(methods && { methods }) },
});
const STALE = refusal(401, 'insufficient_user_authentication');

const afterEmailedCode = async (tenant, email, path = '/auth/login') =>
  tenant.enterCode(await tenant.post(path, { email }), email);

test('signing in by emailed code still asks for the second factor', async ({ tenant }) => {
  const { email, nextCode } = await tenant.memberWithTotp();
  const challenge = await afterEmailedCode(tenant, email);

  expect(challenge).toMatchObject(asks('MFA'));
  expect(challenge.body.accessToken).toBeUndefined();
  expect(await tenant.verify(challenge, { method: 'totp', code: nextCode() })).toMatchObject(COMPLETED);
});

test('a reset asks for it before the new password, whatever would waive it', async ({ tenant }) => {
  const { email, nextCode, device } = await tenant.memberWithTotp();
  const newPassword = { method: 'new-password', password: 'lunar-Harbor-77' };

  await tenant.configure({ mfaSkipRanges: ['127.0.0.1'] });

  const challenge = await afterEmailedCode(tenant, email, '/auth/forgot-password');

  expect(challenge).toMatchObject(asks('MFA'));
  expect(await tenant.verify(challenge, newPassword)).toMatchObject(refusal(400, 'invalid_argument'));
  expect((await device.refresh()).status).toBe(200);

  const passwordStep = await tenant.verify(challenge, { method: 'totp', code: nextCode() });

  expect(decodeJwt((await tenant.verify(passwordStep, newPassword)).body.accessToken).acr).toBe('2fa');
});

test('so does the set-up link, for an account that has one', async ({ tenant }) => {
  const { email, nextCode } = await tenant.memberWithTotp();
  const token = (await tenant.setupLink()).split('=')[1];
  const begun = await tenant.post('/auth/setup', {
    token,
    email,
    password: 'lunar-Harbor-77',
    firstName: 'A',
    lastName: '',
  });
  const challenge = await tenant.enterCode(begun, email);

  expect(challenge).toMatchObject(asks('MFA'));
  expect(await tenant.signIn(email, PASSWORD)).toMatchObject(asks('MFA'));
  expect((await tenant.verify(challenge, { method: 'totp', code: nextCode() })).body.member.role).toBe('ADMIN');
});

test('an email code follows a password, but an inbox never counts twice', async ({ tenant }) => {
  const device = await tenant.provenDevice();
  const { email } = device.member;

  await addEmailFactor(device);

  const { body } = await tenant.enterCode(await tenant.send(await tenant.signIn(email)), email);

  expect(decodeJwt(body.accessToken)).toMatchObject({ amr: ['pwd', 'email'], acr: '1fa' });
  expect(await afterEmailedCode(tenant, email)).toMatchObject(asks('MFA', ['backup-code']));
  expect(await afterEmailedCode(tenant, email, '/auth/forgot-password')).toMatchObject(asks('MFA', ['backup-code']));
});

test("the member's default method comes first", async ({ tenant }) => {
  const { device, email } = await tenant.memberWithTotp();

  await addEmailFactor(device);

  const { id } = (await device.request('GET', '/users/me/factors')).body.find(({ method }) => method === 'email');

  expect((await tenant.signIn(email)).body.methods).toEqual(['totp', 'email', 'backup-code']);

  await device.request('PATCH', `/users/me/factors/email/${id}`, { isDefault: true });

  expect((await tenant.signIn(email)).body.methods).toEqual(['email', 'totp', 'backup-code']);
});

test('a member who must have a factor proves the inbox and enrols inside the sign-in', async ({ tenant, server }) => {
  const { email } = await tenant.createMember();

  await tenant.configure({ mfaPolicy: 'REQUIRED' });

  const inboxStep = await tenant.signIn(email);

  expect(inboxStep).toMatchObject(asks('EMAIL'));

  const enrol = await tenant.enterCode(inboxStep, email);

  expect(enrol).toMatchObject(asks('ENROLL', ['passkey', 'totp', 'email']));
  expect(await tenant.verify(enrol, { method: 'totp', code: '123456' })).toMatchObject(
    refusal(400, 'invalid_argument'),
  );

  const { options } = (await tenant.send(enrol, 'totp')).body;
  const { body } = await tenant.verify(enrol, {
    method: 'totp',
    code: authenticatorApp(options.qrUri, server.clock).nextCode(),
  });

  expect(options.backupCodes).toHaveLength(10);
  expect(decodeJwt(body.accessToken).acr).toBe('2fa');
  expect(await tenant.enterCode(await tenant.signUp('new@example.com'), 'new@example.com')).toMatchObject(
    asks('ENROLL'),
  );
});

test('an enrolment that began without a factor ends when the account gets one', async ({ tenant }) => {
  const owner = await tenant.provenDevice();

  await tenant.configure({ mfaPolicy: 'REQUIRED' });

  const thief = await afterEmailedCode(tenant, owner.member.email);

  expect(thief).toMatchObject(asks('ENROLL', ['passkey', 'totp']));

  await addTotp(owner);

  expect(await tenant.send(thief, 'totp')).toMatchObject(refusal(410, 'challenge_expired'));
});

test('a role can have a stricter policy, and the last factor that it demands cannot be removed', async ({ tenant }) => {
  const [member, admin] = [await tenant.createMember(), await tenant.createMember({ role: 'ADMIN' })];
  const { device, nextCode } = await tenant.memberWithTotp({ role: 'ADMIN' });

  await tenant.configure({ roleMfaPolicies: { ADMIN: 'REQUIRED', USER: 'OFF' } });

  expect(await tenant.signIn(member.email)).toMatchObject(COMPLETED);
  expect(await afterEmailedCode(tenant, admin.email)).toMatchObject(asks('ENROLL'));
  expect(await device.request('POST', '/users/me/totp/remove', { code: nextCode() })).toMatchObject(
    refusal(403, 'forbidden'),
  );
  await expect(tenant.configure({ roleMfaPolicies: { ADMN: 'REQUIRED' } })).rejects.toThrow('may name only');
});

test('under PASSKEY_ONLY, an earlier factor guards the adding of a passkey and then no longer counts', async ({
  tenant,
}) => {
  const { email, nextCode } = await tenant.memberWithTotp();

  await tenant.configure({ mfaPolicy: 'PASSKEY_ONLY', mfaSkipRanges: ['127.0.0.0/8'] });

  const enrol = await tenant.verify(await tenant.signIn(email), { method: 'totp', code: nextCode() });

  expect(enrol).toMatchObject(asks('ENROLL', ['passkey']));

  const credential = new SoftwareKey().create(
    (await tenant.send(enrol, 'passkey', PAGE)).body.options.publicKey,
    PAGE.Origin,
  );

  expect(await tenant.verify(enrol, { method: 'passkey', credential })).toMatchObject(COMPLETED);

  await tenant.configure({ mfaSkipRanges: [] });

  expect(await tenant.signIn(email)).toMatchObject(asks('MFA', ['passkey', 'backup-code']));
  await expect(tenant.configure({ factors: { passkey: { enabled: false } } })).rejects.toThrow('passkeys must stay');
});

test('with the policy OFF nobody is asked, and nothing can be added', async ({ tenant }) => {
  const { email, device } = await tenant.memberWithTotp();

  await tenant.configure({ mfaPolicy: 'OFF' });

  expect(await tenant.signIn(email)).toMatchObject(COMPLETED);
  expect(await device.request('POST', '/users/me/totp/init')).toMatchObject(refusal(403, 'method_disabled'));
  expect(await tenant.post('/auth/passkey', {}, PAGE)).toMatchObject(refusal(403, 'method_disabled'));
});

test("with their only factor switched off, a password alone does not get a member in; a backup code or an admin's reset does", async ({
  tenant,
  server,
}) => {
  const { email, id, backupCodes, nextCode, device } = await tenant.memberWithTotp();
  const begun = await tenant.signIn(email);

  await tenant.configure({ factors: { totp: { enabled: false } }, mfaSkipRanges: ['127.0.0.1'] });

  const challenge = await tenant.signIn(email);

  expect(await tenant.verify(begun, { method: 'totp', code: nextCode() })).toMatchObject(
    refusal(403, 'method_disabled'),
  );
  expect(challenge).toMatchObject(asks('MFA', ['backup-code']));
  expect(await tenant.verify(challenge, { method: 'backup-code', code: backupCodes[0] })).toMatchObject(COMPLETED);

  await tenant.configure({ mfaPolicy: 'REQUIRED' });

  expect(await tenant.signIn(email)).toMatchObject(asks('MFA', ['backup-code']));

  await tenant.configure({ mfaPolicy: 'OPTIONAL' });
  await (
    await tenant.backEnd()
  )('DELETE', `/users/${id}/factors`);

  expect(await tenant.signIn(email)).toMatchObject(COMPLETED);
  expect((await device.refresh()).body.reason).toBe('revoked');
  expect(await server.subjectsFor(email)).toContain('Your Acme security methods were reset');
});

test('a sign-in waits for its second step for as long as the tenant says', async ({ tenant, server }) => {
  const { email, codeAt, device } = await tenant.memberWithTotp();

  await addEmailFactor(device);
  await tenant.configure({ mfaTimeout: 120 });

  const challenge = await tenant.signIn(email);

  server.clock.advance(MINUTE);
  await tenant.send(challenge);
  server.clock.advance(MINUTE);

  expect(await tenant.verify(challenge, { method: 'totp', code: codeAt(0) })).toMatchObject(
    refusal(410, 'challenge_expired'),
  );
});

test('someone with only the password must prove the inbox to add the first factor', async ({ tenant }) => {
  const device = await tenant.signedInDevice();

  for (const method of ['totp', 'passkey', 'email']) {
    expect(await device.request('POST', `/users/me/factors/${method}/init`, {}, PAGE)).toMatchObject(
      refusal(401, STALE.body.error, { reason: 'mailbox' }),
    );
  }

  await tenant.enterCode(await device.request('POST', '/auth/step-up', { mailbox: true }), device.member.email);

  expect((await device.request('POST', '/users/me/totp/init')).status).toBe(200);
});

const STALE_SESSIONS = {
  async 'an hour-old session'({ server }, { device }) {
    server.clock.advance(HOUR);
    await device.refresh();

    return device;
  },

  async 'a session whose prompt an IP range waived'({ tenant }, { device }) {
    await tenant.configure({ mfaSkipRanges: ['127.0.0.0/8'] });

    return tenant.signedInDevice(device.member);
  },

  async 'a session whose prompt the hook waived'({ tenant, server }, { device, id }) {
    server.plugins = { hooks: { waiveSecondFactor: async ({ member, amr }) => member.id === id && amr[0] === 'pwd' } };
    await server.restart();

    return tenant.signedInDevice(device.member);
  },
};

for (const [kind, signIn] of Object.entries(STALE_SESSIONS)) {
  test(`${kind} must verify again before it changes a factor`, async ({ tenant, server }) => {
    const member = await tenant.memberWithTotp();
    const device = await signIn({ tenant, server }, member);
    const [{ id }] = (await device.request('GET', '/users/me/factors')).body;
    const remove = () => device.request('DELETE', `/users/me/factors/totp/${id}`);

    expect(decodeJwt(device.token).acr).toBe('1fa');
    expect(await remove()).toMatchObject(STALE);

    for (const method of ['totp', 'passkey', 'backup-code']) {
      expect(await device.request('POST', `/users/me/factors/${method}/init`, {}, PAGE)).toMatchObject(STALE);
    }

    const challenge = await device.request('POST', '/auth/step-up');

    expect(challenge).toMatchObject(asks('MFA', ['totp', 'backup-code']));
    expect(
      decodeJwt((await tenant.verify(challenge, { method: 'totp', code: member.nextCode() })).body.accessToken).acr,
    ).toBe('2fa');
    expect((await remove()).status).toBe(200);
  });
}

test('a hook that fails, or gives anything but true, waives nothing', async ({ tenant, server }) => {
  const { email } = await tenant.memberWithTotp();

  for (const waiveSecondFactor of [() => 'yes', () => Promise.reject(new Error('Down'))]) {
    server.plugins = { hooks: { waiveSecondFactor } };
    await server.restart();

    expect(await tenant.signIn(email)).toMatchObject(asks('MFA'));
  }
});
