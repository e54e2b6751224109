import { expect, refusal, test } from '../../testing/fixtures.js';
import { powersOver, withBilling } from '../../testing/test-access.js';

const CHANGES = {
  logoUrl: 'https://example.com/logo.png',
  primaryColor: '#112233',
  secondaryColor: '#445566',
  signupMode: 'INVITATION_ONLY',
  totpAllowed: false,
  allowUserDisableTotp: false,
  roleMfaPolicies: { USER: 'REQUIRED' },
  factors: { email: { enabled: false } },
  accessTokenTtl: 60,
};

test('null puts a setting back to its default, and leaves the others', async ({ tenant }) => {
  const admin = await tenant.backEnd();
  const change = (changes) => admin('PATCH', `/merchants/${tenant.id}`, changes);
  const defaults = (await admin('GET', '/merchants/me')).body;

  expect((await change({ ...CHANGES, mfaTimeout: 99 })).body).toMatchObject(CHANGES);

  const reset = await change(Object.fromEntries(Object.keys(CHANGES).map((name) => [name, null])));

  expect(reset.body).toEqual({ ...defaults, mfaTimeout: 99 });
  expect(await change({ name: null })).toMatchObject(refusal(400, 'invalid_argument'));
});

test('a reset needs the same authority as any other change', async ({ tenant }) => {
  const { createRole, grant } = await withBilling(tenant);
  const designer = await tenant.createMember();

  await grant(designer, await createRole('Designer', 50, powersOver('settings')));
  await tenant.configure({ primaryColor: '#112233', signupMode: 'INVITATION_ONLY' });

  const device = await tenant.signedInDevice(designer);
  const change = (changes) => device.request('PATCH', `/merchants/${tenant.id}`, changes);

  expect(await change({ signupMode: null })).toMatchObject(refusal(403, 'forbidden'));
  expect((await change({ primaryColor: null })).body).toMatchObject({
    primaryColor: expect.not.stringMatching('#112233'),
    signupMode: 'INVITATION_ONLY',
  });
});
