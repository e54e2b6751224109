import { COMPLETED, expect, HOUR, MINUTE, PASSWORD, refusal, test as base } from '../../testing/fixtures.js';
import { DELETE_BILLING, withBilling } from '../../testing/test-access.js';
import { TestDevice } from '../../testing/test-device.js';
import { changeEmail, restoreTokenFor } from '../../testing/test-email-change.js';
import { addEmailFactor, addTotp } from '../../testing/test-factors.js';

const [OLD, NEW, NEWER] = ['owner@example.com', 'new@example.net', 'newer@example.net'];
const TO_OLD_INBOX = { body: { type: 'EMAIL', methodInfo: [{ recipient: 'o•••@example.com' }] } };
const NEEDS_INBOX = refusal(401, 'insufficient_user_authentication', { reason: 'mailbox' });

const test = base.extend({
  /** A browser that has changed the email address with nothing but the password. */
  async device({ tenant }, use) {
    const device = await tenant.signedInDevice(await tenant.createMember({ email: OLD }));

    await changeEmail(device, NEW);
    await use(device);
  },
});

const askForInbox = (device) => device.request('POST', '/auth/step-up', { mailbox: true });
const signInAs = (tenant, email) => tenant.signedInDevice({ email });

async function adopted(tenant, reply) {
  const device = await TestDevice.create(tenant);

  device.adopt(reply);

  return device;
}

test('after a change on a password alone, a first factor needs the old inbox', async ({ tenant, server, device }) => {
  const emailsToNew = (await server.emailsTo(NEW)).length;

  expect(await device.request('POST', '/users/me/totp/init')).toMatchObject(NEEDS_INBOX);

  const challenge = await askForInbox(device);

  expect(challenge).toMatchObject(TO_OLD_INBOX);
  expect(await tenant.send(challenge)).toMatchObject(TO_OLD_INBOX);
  expect(await server.emailsTo(NEW)).toHaveLength(emailsToNew);
  expect(await tenant.enterCode(challenge, OLD)).toMatchObject(COMPLETED);
  expect(await addTotp(device)).toHaveProperty('backupCodes');
});

test('the hold ends after 72 hours', async ({ tenant, server, device: _ }) => {
  server.clock.advance(72 * HOUR - MINUTE);
  expect(await askForInbox(await signInAs(tenant, NEW))).toMatchObject(TO_OLD_INBOX);

  server.clock.advance(MINUTE);
  expect(await tenant.enterCode(await askForInbox(await signInAs(tenant, NEW)), NEW)).toMatchObject(COMPLETED);
});

test('a code or a reset at the new inbox signs in, and proves no inbox', async ({ tenant, device: _ }) => {
  const byCode = await adopted(tenant, await tenant.enterCode(await tenant.post('/auth/login', { email: NEW }), NEW));

  expect(await byCode.request('POST', '/users/me/totp/init')).toMatchObject(NEEDS_INBOX);

  const byReset = await adopted(tenant, await tenant.resetPassword(NEW, 'lunar-Harbor-77'));

  expect(await byReset.request('POST', '/users/me/totp/init')).toMatchObject(NEEDS_INBOX);
  expect(await askForInbox(byReset)).toMatchObject(TO_OLD_INBOX);
});

test('an enrolment inside a step-up or a sign-in asks the old inbox', async ({ tenant, device }) => {
  await withBilling(tenant);
  expect(await device.request('POST', '/auth/step-up', DELETE_BILLING)).toMatchObject(TO_OLD_INBOX);

  await tenant.configure({ mfaPolicy: 'REQUIRED' });
  expect(await tenant.signIn(NEW)).toMatchObject(TO_OLD_INBOX);

  const challenge = await tenant.enterCode(await tenant.post('/auth/login', { email: NEW }), NEW);

  expect(challenge).toMatchObject(TO_OLD_INBOX);
  expect((await tenant.enterCode(challenge, OLD)).body.type).toBe('ENROLL');
});

test('without passwords, the new inbox is no fresh verification and no step-up', async ({ tenant, device: _ }) => {
  await tenant.configure({ loginMode: 'OTP_EMAIL' });

  const device = await adopted(tenant, await tenant.enterCode(await tenant.post('/auth/login', { email: NEW }), NEW));

  expect((await device.request('POST', '/users/me/tokens', { name: 'Script' })).status).toBe(401);
  expect(await device.request('POST', '/auth/step-up', { maxAge: 300 })).toMatchObject(TO_OLD_INBOX);
});

test("the email factor's codes go to the old inbox too", async ({ tenant, server }) => {
  await addEmailFactor(await tenant.provenDevice({ email: OLD }));
  await tenant.configure({ mfaPolicy: 'OFF' });
  await changeEmail(await signInAs(tenant, OLD), NEW);
  await tenant.configure({ mfaPolicy: 'OPTIONAL' });

  const emailsToNew = (await server.emailsTo(NEW)).length;
  const challenge = await tenant.send(await tenant.signIn(NEW));

  expect(challenge.body.methodInfo[0]).toMatchObject({ id: 'email', recipient: 'o•••@example.com' });
  expect(await server.emailsTo(NEW)).toHaveLength(emailsToNew);
  expect(await tenant.enterCode(challenge, OLD)).toMatchObject(COMPLETED);
});

test('a chain of changes does not shake off the hold', async ({ tenant, server, device: _ }) => {
  server.clock.advance(71 * HOUR);
  await changeEmail(await adopted(tenant, await tenant.resetPassword(NEW, PASSWORD)), NEWER);
  server.clock.advance(71 * HOUR);

  expect(await askForInbox(await signInAs(tenant, NEWER))).toMatchObject(TO_OLD_INBOX);
});

test('nor does undoing a later change', async ({ tenant, server, device }) => {
  await changeEmail(device, NEWER);
  await tenant.post('/auth/restore-email', { token: await restoreTokenFor(server, NEW) });

  const again = await adopted(tenant, await tenant.resetPassword(NEW, 'lunar-Harbor-77'));

  expect(await askForInbox(again)).toMatchObject(TO_OLD_INBOX);
});

test("a further change brings no new tries at the old inbox's code", async ({ tenant, device }) => {
  for (const challenge of [await askForInbox(device), await askForInbox(device)]) {
    for (let tries = 0; tries < 5; tries += 1) {
      await tenant.enterWrongCode(challenge);
    }
  }

  await changeEmail(device, NEWER);

  expect(await tenant.enterWrongCode(await askForInbox(device))).toMatchObject(refusal(429, 'too_many_attempts'));
});

test('a change with the old inbox or a second factor starts no hold', async ({ tenant }) => {
  const { email, nextCode } = await tenant.memberWithTotp();
  const withFactor = await adopted(
    tenant,
    await tenant.verify(await tenant.signIn(email), { method: 'totp', code: nextCode() }),
  );

  await changeEmail(withFactor, NEWER);
  await changeEmail(await tenant.provenDevice(), NEW);

  expect(await tenant.enterCode(await askForInbox(withFactor), NEWER)).toMatchObject(COMPLETED);
  expect(await tenant.enterCode(await askForInbox(await signInAs(tenant, NEW)), NEW)).toMatchObject(COMPLETED);
});

test('the old inbox hears of a deletion during the hold', async ({ server, device }) => {
  await device.request('DELETE', '/users/me');

  expect(await server.subjectsFor(OLD)).toContain('Your Acme account was deleted');
});
