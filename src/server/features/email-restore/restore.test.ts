import {
  atOnce,
  COMPLETED,
  DAY,
  expect,
  inTurn,
  MINUTE,
  PASSWORD,
  refusal,
  tally,
  test as base,
} from '../../testing/fixtures.js';
import { TestDevice } from '../../testing/test-device.js';
import { changeEmail, restoreTokenFor } from '../../testing/test-email-change.js';
import { addEmailFactor, addPasskey, addTotp } from '../../testing/test-factors.js';

const [OLD, NEW, NEWER] = ['owner@example.com', 'new@example.net', 'newer@example.net'];
const NEXT_PASSWORD = 'lunar-Harbor-77';
const DEAD_LINK = { body: { error: 'invalid_link' } };

const test = base.extend({
  /** A change with nothing but the password. */
  async change({ tenant }, use) {
    const device = await tenant.signedInDevice(await tenant.createMember({ email: OLD }));

    await use({ device, id: device.member.id, token: await changeEmail(device, NEW) });
  },
});

const restore = (tenant, token) => tenant.post('/auth/restore-email', { token });
const beginReset = async (tenant) => tenant.enterCode(await tenant.post('/auth/forgot-password', { email: OLD }), OLD);

test('the link restores the address, ends what was added since, and requires a new password', async ({
  tenant,
  server,
  change: { id, token },
}) => {
  server.clock.advance(4 * DAY);

  const thief = await tenant.signedInDevice({ email: NEW });

  await tenant.enterCode(await thief.request('POST', '/auth/step-up', { mailbox: true }), NEW);
  await thief.request('POST', '/users/me/password', { currentPassword: PASSWORD, newPassword: 'stolen-Lantern-9' });
  await addTotp(thief);
  await addPasskey(thief);

  const admin = await tenant.backEnd();

  expect((await tenant.post('/auth/restore-link', { token })).body).toEqual({ email: OLD, needsNewPassword: true });
  expect((await admin('GET', `/users/${id}`)).body).toMatchObject({ email: NEW, factors: { length: 3 } });
  expect(tally(await atOnce(3, () => restore(tenant, token)))).toEqual({ ok: 1, invalid_link: 2 });
  expect((await admin('GET', '/users?query=owner')).body.items).toMatchObject([{ id, email: OLD, factors: [] }]);
  expect((await thief.refresh()).body.reason).toBe('revoked');
  expect((await server.emailsTo(NEW)).at(-1).text).toContain(`now signs in as ${OLD}`);
  expect(await restoreTokenFor(server, NEW)).toBeUndefined();
  expect((await admin('GET', '/audit-logs?tag=ailita:email-restored')).body.items).toMatchObject([
    { memberId: id, severity: 'high', metadata: { from: NEW, to: OLD, ended: { factors: 3 } } },
  ]);

  for (const password of [PASSWORD, 'stolen-Lantern-9']) {
    expect(await tenant.signIn(OLD, password)).toMatchObject(refusal(401, 'invalid_credentials'));
  }

  expect((await tenant.enterCode(await tenant.post('/auth/login', { email: OLD }), OLD)).body.type).toBe('PASSWORD');
  expect((await tenant.resetPassword(OLD, PASSWORD)).body).toMatchObject({ reason: 'unchanged' });
  expect(await tenant.resetPassword(OLD, NEXT_PASSWORD)).toMatchObject(COMPLETED);
  expect(await tenant.signIn(OLD, NEXT_PASSWORD)).toMatchObject(COMPLETED);
});

test("a thief's wrong codes do not keep the owner waiting afterwards", async ({
  tenant,
  change: { device, token },
}) => {
  await inTurn(2, async () => {
    const challenge = await device.request('POST', '/auth/step-up', { mailbox: true });

    await inTurn(5, () => tenant.enterWrongCode(challenge));
  });
  await restore(tenant, token);

  expect((await beginReset(tenant)).body.type).toBe('PASSWORD');
});

test('it lasts seven days, for its own tenant', async ({ tenant, server, change: { token } }) => {
  expect(await restore(await server.createTenant(), token)).toMatchObject(DEAD_LINK);

  server.clock.advance(7 * DAY - MINUTE);
  expect((await tenant.post('/auth/restore-link', { token })).status).toBe(200);

  server.clock.advance(MINUTE);
  expect(await restore(tenant, token)).toMatchObject(DEAD_LINK);
});

test('the earliest link wins, and ends the later ones', async ({ tenant, change: { device, token } }) => {
  const second = await changeEmail(device, NEWER);
  const third = await changeEmail(device, 'newest@example.net');

  expect((await restore(tenant, third)).body.email).toBe(NEWER);
  expect((await restore(tenant, token)).body.email).toBe(OLD);
  expect(await restore(tenant, second)).toMatchObject(DEAD_LINK);
});

test('changing back leaves no link to the addresses in between', async ({ tenant, server, change: { device } }) => {
  const second = await changeEmail(device, NEWER);

  await changeEmail(device, OLD);

  expect(await restore(tenant, second)).toMatchObject(DEAD_LINK);
  expect(await restoreTokenFor(server, NEWER)).toBeUndefined();
});

test('factors from before the change still guard the account, also if they were removed since', async ({ tenant }) => {
  const { device, id, nextCode, backupCodes } = await tenant.memberWithTotp({ email: OLD });
  const token = await changeEmail(device, NEW);

  await tenant.verify(await tenant.signIn(NEW), { method: 'backup-code', code: backupCodes[0] });
  await addTotp(device);
  await (
    await tenant.backEnd()
  )('DELETE', `/users/${id}/factors`);
  await restore(tenant, token);

  const challenge = await beginReset(tenant);

  expect(challenge.body).toMatchObject({ type: 'MFA', methods: ['totp', 'backup-code'] });
  expect((await tenant.verify(challenge, { method: 'backup-code', code: backupCodes[0] })).status).toBe(400);
  expect((await tenant.verify(challenge, { method: 'totp', code: nextCode() })).body.type).toBe('PASSWORD');
});

test('the inbox does not count twice for a member with the email factor', async ({ tenant }) => {
  const device = await tenant.provenDevice({ email: OLD });

  await addEmailFactor(device);
  await restore(tenant, await changeEmail(device, NEW));

  expect((await beginReset(tenant)).body).toMatchObject({ type: 'MFA', methods: ['backup-code'] });
});

test('a member who had no password loses the one that was set since, and signs in by code', async ({ tenant }) => {
  const signInByCode = async () => tenant.enterCode(await tenant.post('/auth/login', { email: OLD }), OLD);
  const device = await TestDevice.create(tenant);

  await tenant.createMember({ email: OLD, password: undefined });
  device.adopt(await signInByCode());

  const token = await changeEmail(device, NEW);

  expect((await device.request('POST', '/users/me/password', { newPassword: PASSWORD })).status).toBe(200);
  expect((await restore(tenant, token)).body.needsNewPassword).toBe(false);
  expect((await signInByCode()).body.member.hasPassword).toBe(false);
});

test('where passwords are off a code signs in, and the old password stays dead', async ({ tenant, change }) => {
  await tenant.configure({ loginMode: 'OTP_EMAIL' });

  expect((await restore(tenant, change.token)).body.needsNewPassword).toBe(false);
  expect(await tenant.enterCode(await tenant.post('/auth/login', { email: OLD }), OLD)).toMatchObject(COMPLETED);

  await tenant.configure({ loginMode: 'PASSWORD' });

  expect((await tenant.signIn(OLD)).status).toBe(401);
});

test('an account that took the address holds the link up, and an invitation does not', async ({ tenant, change }) => {
  const admin = await tenant.backEnd();
  const other = await tenant.createMember({ email: OLD });

  expect(await restore(tenant, change.token)).toMatchObject(refusal(409, 'account_exists'));

  await admin('DELETE', `/users/${other.id}`);
  await admin('POST', '/invitations', { emails: [OLD], role: 'ADMIN' });

  expect((await restore(tenant, change.token)).status).toBe(200);
  expect((await admin('GET', '/users')).body.items).toMatchObject([{ id: change.id, email: OLD, role: 'USER' }]);
});

test('it lifts no suspension, and goes with a deleted account', async ({ tenant, change: { device, id, token } }) => {
  const admin = await tenant.backEnd();
  const second = await changeEmail(device, NEWER);

  await admin('PATCH', `/users/${id}`, { status: 'SUSPENDED' });
  await restore(tenant, second);
  expect((await admin('GET', `/users/${id}`)).body).toMatchObject({ email: NEW, status: 'SUSPENDED' });

  await admin('DELETE', `/users/${id}`);
  expect(await restore(tenant, token)).toMatchObject(DEAD_LINK);
});

test('a notice in a language that the thief chose explains its link in English too', async ({ tenant, server }) => {
  const device = await tenant.signedInDevice(await tenant.createMember({ email: OLD }), { 'Accept-Language': 'ja' });

  await changeEmail(device, NEW);

  expect((await server.emailsTo(OLD)).at(-1)).toMatchObject({
    subject: expect.stringContaining('メールアドレス'),
    text: expect.stringContaining('use the link to get your account back'),
  });
});

test('whoever holds a link hears of a deletion, also after the hold', async ({ tenant, server, change }) => {
  await changeEmail(change.device, NEWER);
  await server.running.runBackgroundWork();
  server.clock.advance(4 * DAY);
  await (await tenant.signedInDevice({ email: NEWER })).request('DELETE', '/users/me');

  for (const email of [OLD, NEW, NEWER]) {
    expect((await server.subjectsFor(email)).filter((subject) => subject.endsWith('was deleted'))).toHaveLength(1);
  }
});
