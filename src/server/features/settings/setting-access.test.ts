import { expect, refusal, test } from '../../testing/fixtures.js';
import { inHours, powersOver, usingKey, withBilling } from '../../testing/test-access.js';

const BRAND = { name: 'Renamed', logoUrl: 'https://example.com/a.png', primaryColor: '#123', secondaryColor: '#456' };
const WHERE_SECRETS_GO = { appUrl: 'https://mine.example.com/', allowedOrigins: ['https://mine.example.com'] };

const WHO_GETS_IN = {
  signupMode: 'INVITATION_ONLY',
  loginMode: 'PASSWORD',
  mfaPolicy: 'REQUIRED',
  roleMfaPolicies: { USER: 'REQUIRED' },
  factors: { email: { enabled: false } },
  totpAllowed: false,
  allowUserDisableTotp: false,
  mfaTimeout: 3600,
  mfaSkipRanges: ['10.0.0.0/8'],
  trustBrowserDays: 30,
  newFactorDelay: 60,
  accessTokenTtl: 3600,
  audience: 'payments',
  allowAnonymousAudit: true,
};

const ALL = { ...BRAND, ...WHERE_SECRETS_GO, ...WHO_GETS_IN };

/** Tries each setting by itself, and names those that were changed. */
async function changedBy(tenant, request) {
  const changed = [];

  for (const [name, value] of Object.entries(ALL)) {
    const reply = await request('PATCH', `/merchants/${tenant.id}`, { [name]: value });

    if (reply.status === 200) {
      changed.push(name);
    } else {
      expect(reply).toMatchObject(refusal(403, 'forbidden', { message: expect.stringContaining(name) }));
    }
  }

  return changed;
}

test('a role short of admin changes the brand, and no other setting', async ({ tenant }) => {
  const { createRole, grant } = await withBilling(tenant);
  const device = await tenant.signedInDevice();

  await grant(device.member, await createRole('Designer', 2, powersOver('settings')));

  expect(Object.keys(ALL).sort()).toEqual(['name', ...Object.keys(tenant.record.settings)].sort());
  expect(await changedBy(tenant, (...call) => device.request(...call))).toEqual(Object.keys(BRAND));

  const whole = { ...(await device.request('GET', '/merchants/me')).body, name: 'Sent back whole' };

  expect((await device.request('PATCH', `/merchants/${tenant.id}`, whole)).body).toEqual(whole);
});

test('authority that expires does not decide where secrets go', async ({ tenant, server }) => {
  const { admin, adminRole, grant } = await withBilling(tenant);
  const device = await tenant.signedInDevice();
  const newKey = { label: 'Brief', scope: 'admin', expiresAt: inHours(server, 1) };
  const key = usingKey(server, (await admin('POST', `/merchants/${tenant.id}/api-keys`, newKey)).body);

  await grant(device.member, adminRole, inHours(server, 1));

  expect(await device.administer('PATCH', `/merchants/${tenant.id}`, WHERE_SECRETS_GO)).toMatchObject(
    refusal(403, 'forbidden'),
  );
  expect(await changedBy(tenant, key)).toEqual(Object.keys({ ...BRAND, ...WHO_GETS_IN }));
  expect(await changedBy(tenant, admin)).toEqual(Object.keys(ALL));
});
