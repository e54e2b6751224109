import { decodeJwt } from 'jose';
import { importerFor } from '../../features/import-export/import/testing/importer.js';
import { COMPLETED, DAY, expect, inTurn, refusal, test } from '../../testing/fixtures.js';
import { inHours, withBilling } from '../../testing/test-access.js';
import { TestDevice } from '../../testing/test-device.js';
import { addEmailFactor, addTotp } from '../../testing/test-factors.js';

const LOCKS_OUT = refusal(409, 'conflict', { message: expect.stringContaining('No admin could undo this change') });

async function signInByCode(tenant, email) {
  const device = await TestDevice.create(tenant);
  const reply = await tenant.enterCode(await tenant.post('/auth/login', { email, dpopJkt: device.dpopJkt }), email);

  return { device, reply: device.adopt(reply) };
}

test('the email factor is not offered to a member with no usable password', async ({ tenant }) => {
  const passwordless = await tenant.createMember({ password: undefined });
  const withPassword = await tenant.createMember();

  for (const [{ email }, loginMode] of [
    [passwordless, 'PASSWORD_OR_OTP_EMAIL'],
    [withPassword, 'OTP_EMAIL'],
  ]) {
    await tenant.configure({ loginMode });

    const { device } = await signInByCode(tenant, email);
    const offered = (await device.request('GET', '/users/me/factor-methods')).body.map(({ id }) => id);

    expect(offered).toEqual(['passkey', 'totp']);
    expect(await device.request('POST', '/users/me/factors/email/init')).toMatchObject(refusal(403, 'method_disabled'));
  }
});

test('a member who has only the email factor and no usable password signs in with a code alone', async ({
  tenant,
  server,
}) => {
  const devices = await inTurn(2, () => tenant.provenDevice());
  const [lost, switchedOff] = devices.map(({ member }) => member);
  const [{ backupCodes }] = [await addEmailFactor(devices[0]), await addEmailFactor(devices[1])];

  await server.services.db.updateTable('members').set({ passwordHash: null }).where('id', '=', lost.id).execute();

  const { device, reply } = await signInByCode(tenant, lost.email);

  expect(reply).toMatchObject(COMPLETED);
  expect((await signInByCode(tenant, switchedOff.email)).reply.body.methods).toEqual(['backup-code']);

  // Their old backup codes may all be used up, so a real factor comes with new ones.
  expect((await addTotp(device)).backupCodes.filter((code) => !backupCodes.includes(code))).toHaveLength(10);

  await tenant.configure({ loginMode: 'OTP_EMAIL' });

  expect((await signInByCode(tenant, switchedOff.email)).reply).toMatchObject(COMPLETED);

  await tenant.configure({ mfaPolicy: 'REQUIRED' });

  expect((await signInByCode(tenant, switchedOff.email)).reply.body.type).toBe('ENROLL');
});

test.for(['no admin', 'an admin'])(
  'a rule on ailita.* and a setting that nobody could meet it under are refused in either order, with %s',
  async (who, { tenant }) => {
    const admin = await tenant.backEnd();
    const configure = (settings) => admin('PATCH', `/merchants/${tenant.id}`, settings);
    const demand = (acr) => admin('PATCH', '/resources/ailita.settings', { acr });

    if (who === 'an admin') {
      await tenant.createMember({ role: 'ADMIN' });
    }

    for (const [acr, blocking, open] of [
      ['2fa', { mfaPolicy: 'OFF' }, { mfaPolicy: 'OPTIONAL' }],
      ['phr', { factors: { passkey: { enabled: false } } }, { factors: { passkey: { enabled: true } } }],
    ]) {
      expect((await demand(acr)).status).toBe(200);
      expect(await configure(blocking)).toMatchObject(LOCKS_OUT);
      expect((await configure(blocking)).body.message).toContain(`ailita.settings needs`);

      await demand('any');

      expect((await configure(blocking)).status).toBe(200);
      expect(await demand(acr)).toMatchObject(LOCKS_OUT);

      await configure(open);
    }
  },
);

test('nor can the one admin who meets the rule lose the role, the factor or the account that lets them', async ({
  tenant,
  server,
}) => {
  const { admin, adminRole, createRole, grant } = await withBilling(tenant);
  const able = await tenant.memberWithTotp({ role: 'ADMIN' });
  const staff = await createRole('Staff', 50);
  const configure = (settings) => admin('PATCH', `/merchants/${tenant.id}`, settings);

  await tenant.createMember({ role: 'ADMIN' });
  await grant(able, staff);
  await admin('PATCH', '/resources/ailita.roles', { acr: '2fa' });

  expect(await configure({ newFactorDelay: 3600 })).toMatchObject(LOCKS_OUT);
  expect((await configure({ mfaPolicy: 'OFF', roleMfaPolicies: { Staff: 'REQUIRED' } })).status).toBe(200);
  expect(await able.device.request('DELETE', '/users/me')).toMatchObject(LOCKS_OUT);

  server.clock.advance(DAY);

  expect((await configure({ newFactorDelay: 3600 })).status).toBe(200);

  for (const attempt of [
    ['DELETE', `/roles/${staff.id}`],
    ['DELETE', `/users/${able.id}/roles/${staff.id}`],
    ['DELETE', `/users/${able.id}/roles/${adminRole.id}`],
    ['DELETE', `/users/${able.id}/factors`],
    ['PATCH', `/users/${able.id}`, { status: 'SUSPENDED' }],
  ]) {
    expect(await admin(...attempt), JSON.stringify(attempt)).toMatchObject(LOCKS_OUT);
  }
});

test('a tenant that is locked out already can be changed, and repaired', async ({ tenant, server }) => {
  await tenant.createMember({ role: 'ADMIN' });
  await tenant.configure({ mfaPolicy: 'OFF' });
  await server.services.db.updateTable('resources').set({ acr: '2fa' }).execute();
  await tenant.configure({ name: 'Renamed' });

  const reply = await (await tenant.backEnd())('PATCH', `/merchants/${tenant.id}`, { mfaPolicy: 'OPTIONAL' });

  expect(reply.body).toMatchObject({ name: 'Renamed', mfaPolicy: 'OPTIONAL' });
});

test('an access token has at most 8,000 bytes, and roles that would not fit are refused', async ({
  tenant,
  server,
}) => {
  const { admin, createRole, grant } = await withBilling(tenant);
  const longest = { firstName: '語'.repeat(100), lastName: '語'.repeat(100), email: `${'a'.repeat(64)}@example.com` };
  const member = await tenant.createMember(longest);
  const roles = await inTurn(60, (index) => createRole(`${'役'.repeat(47)}${index}`, 100));
  const replies = await inTurn(15, (index) => grant(member, roles[index]));

  await tenant.configure({ audience: '語'.repeat(200) });

  const device = await tenant.signedInDevice(member);
  const cell = roles.map(({ name }) => name).join('|');

  expect(replies.map(({ status }) => status)).toEqual([...Array(14).fill(200), 409]);
  expect(replies[14].body.message).toContain('at most 2048 fit');
  expect([decodeJwt(device.token).roles.length, decodeJwt(device.token).roles_truncated]).toEqual([15, undefined]);
  expect((await (await importerFor(tenant)).run(`email,role\nnew@example.com,${cell}\n`)).errors).toEqual([
    { row: 2, message: expect.stringContaining('at most 2048 fit') },
  ]);

  // As an earlier release may have stored them.
  const grants = roles.slice(14).map(({ id }) => ({ memberId: member.id, roleId: id, expiresAt: null }));

  await server.services.db.insertInto('roleGrants').values(grants).execute();
  await device.refresh();

  expect(device.token.length).toBeLessThanOrEqual(8000);
  expect(decodeJwt(device.token).roles_truncated).toBe(true);
  expect((await device.request('GET', '/users/me')).body.roles).toHaveLength(61);
  expect((await admin('DELETE', `/users/${member.id}/roles/${roles[0].id}`)).status).toBe(200);
});

test("a role that will expire does not count towards the admins' way in", async ({ tenant, server }) => {
  const { admin, createRole, grant } = await withBilling(tenant);
  const settings = { mfaPolicy: 'OFF', roleMfaPolicies: { Staff: 'REQUIRED' } };

  await grant(await tenant.memberWithTotp({ role: 'ADMIN' }), await createRole('Staff', 50), inHours(server, 1));
  await admin('PATCH', '/resources/ailita.settings', { acr: '2fa' });

  expect(await admin('PATCH', `/merchants/${tenant.id}`, settings)).toMatchObject(LOCKS_OUT);
});

test("where a new factor must wait, the last admin's own cannot be removed or left without a page", async ({
  tenant,
  server,
}) => {
  const admin = await tenant.backEnd();
  const { device } = await tenant.memberWithPasskey({ role: 'ADMIN' });
  const [passkey] = (await device.request('GET', '/users/me/factors')).body.filter(
    ({ method }) => method === 'passkey',
  );

  server.clock.advance(60_000);
  await tenant.configure({ newFactorDelay: 30 });
  await admin('PATCH', '/resources/ailita.settings', { acr: 'phr' });

  expect(await device.request('DELETE', `/users/me/factors/passkey/${passkey.id}`)).toMatchObject(LOCKS_OUT);
  expect(await admin('PATCH', `/merchants/${tenant.id}`, { allowedOrigins: ['https://example.org'] })).toMatchObject(
    LOCKS_OUT,
  );
});
