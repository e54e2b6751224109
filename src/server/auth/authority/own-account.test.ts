import { expect, refusal, test } from '../../testing/fixtures.js';
import { EVERYTHING, powersOver, withBilling } from '../../testing/test-access.js';

const NEEDS_VERIFICATION = refusal(401, 'insufficient_user_authentication');

/** A member with an authenticator app, and a session of theirs that was spared it. */
async function waivedWith(tenant, role) {
  const member = await tenant.memberWithTotp({ role });

  await tenant.configure({ mfaSkipRanges: ['127.0.0.1'] });

  const waived = await tenant.signedInDevice(member);
  const verify = async () =>
    tenant.verify(await waived.request('POST', '/auth/step-up', {}), { method: 'totp', code: member.nextCode() });

  return { ...member, waived, verify };
}

test("on an admin route, one's own factors and account go only after a fresh verification", async ({ tenant }) => {
  const { createRole, admin } = await withBilling(tenant);

  await createRole('Support', 100, powersOver('members'));

  const { id, waived, verify } = await waivedWith(tenant, 'Support');
  const other = await tenant.memberWithPasskey();

  expect(await waived.request('DELETE', `/users/${id}/factors`)).toMatchObject(NEEDS_VERIFICATION);
  expect(await waived.request('DELETE', `/users/${id}`)).toMatchObject(NEEDS_VERIFICATION);
  expect((await admin('GET', `/users/${id}`)).body.factors).toContain('totp');
  expect((await waived.request('DELETE', `/users/${other.id}/factors`)).body.factors).toEqual([]);

  await verify();

  expect((await waived.request('DELETE', `/users/${id}/factors`)).body.factors).toEqual([]);
});

test('nor do they go where the member could not remove them one by one', async ({ tenant }) => {
  const { createRole } = await withBilling(tenant);

  await createRole('Support', 100, powersOver('members'));

  const { id, device } = await tenant.memberWithTotp({ role: 'Support' });

  for (const settings of [{ allowUserDisableTotp: false }, { allowUserDisableTotp: true, mfaPolicy: 'REQUIRED' }]) {
    await tenant.configure(settings);

    expect(await device.request('DELETE', `/users/${id}/factors`)).toMatchObject(refusal(403, 'forbidden'));
  }
});

test('a waived session gets its own second factor neither by an export nor by an admin key', async ({ tenant }) => {
  const { setLevels, adminRole } = await withBilling(tenant);
  const { waived, verify } = await waivedWith(tenant, 'ADMIN');
  const attempts = [
    ['POST', '/users/export'],
    ['POST', `/merchants/${tenant.id}/api-keys`, { label: 'Mine', scope: 'admin' }],
    ['POST', `/merchants/${tenant.id}/api-keys`, { label: 'Mine', scope: 'elevate' }],
  ];

  await setLevels(adminRole, EVERYTHING, 'ailita.members');
  await setLevels(adminRole, EVERYTHING, 'ailita.keys');

  for (const attempt of attempts) {
    expect(await waived.request(...attempt)).toMatchObject(NEEDS_VERIFICATION);
  }

  await verify();

  for (const attempt of attempts) {
    expect((await waived.request(...attempt)).status).toBe(200);
  }
});
