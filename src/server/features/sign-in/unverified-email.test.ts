import { TOTP } from 'otpauth';
import { COMPLETED, expect, refusal, test } from '../../testing/fixtures.js';
import { importerFor, sample } from '../import-export/import/testing/importer.js';

const EMAIL = 'clerk-two@example.com';
const WRONG = refusal(401, 'invalid_credentials');
const WITHOUT_FACTORS = { emailStatus: 'VERIFIED', totpEnabled: false };

/** A member with a password and an authenticator app, whose email address Clerk had not verified. */
async function importUnverified(tenant) {
  await (await importerFor(tenant)).run(sample('clerk.csv').replace(`,,${EMAIL},,,,`, `,,,${EMAIL},,,`));
}

test('with the imported password, the email address is proven by code and the factor stays', async ({
  tenant,
  server,
}) => {
  await importUnverified(tenant);

  const inboxStep = await tenant.signIn(EMAIL);
  const factor = await tenant.enterCode(inboxStep, EMAIL);
  const code = new TOTP({ secret: 'KRSXG5CTMVRXEZLUKRSXG5CTMVRXEZLU' }).generate({ timestamp: server.clock.now() });

  expect([inboxStep.body.type, factor.body.type]).toEqual(['EMAIL', 'MFA']);
  expect(await tenant.verify(factor, { method: 'totp', code })).toMatchObject(COMPLETED);
  expect((await tenant.signIn(EMAIL)).body.type).toBe('MFA');
});

test("signing in by emailed code drops a squatter's password, factor and pending sign-in", async ({ tenant }) => {
  await importUnverified(tenant);

  const squatter = await tenant.signIn(EMAIL);

  await tenant.server.emailsTo(EMAIL);

  const owner = await tenant.enterCode(await tenant.post('/auth/login', { email: EMAIL }), EMAIL);

  expect(owner.body.member).toMatchObject({ ...WITHOUT_FACTORS, hasPassword: false });
  expect(await tenant.signIn(EMAIL)).toMatchObject(WRONG);
  expect(await tenant.send(squatter)).toMatchObject(refusal(410, 'challenge_expired'));
});

test("a reset does not ask for a squatter's factor, and keeps the new password", async ({ tenant }) => {
  await importUnverified(tenant);

  expect((await tenant.resetPassword(EMAIL, 'another-Orbit-43')).body.member).toMatchObject(WITHOUT_FACTORS);
  expect(await tenant.signIn(EMAIL)).toMatchObject(WRONG);
  expect(await tenant.signIn(EMAIL, 'another-Orbit-43')).toMatchObject(COMPLETED);
});

test('the password chosen with a set-up link does not pass for the imported one', async ({ tenant }) => {
  await importUnverified(tenant);

  const token = (await tenant.setupLink()).split(/[#=]/).at(-1);
  const request = { token, email: EMAIL, password: 'another-Orbit-43', firstName: 'Pat', lastName: 'Doe' };
  const reply = await tenant.enterCode(await tenant.post('/auth/setup', request), EMAIL);

  expect(reply.body.member).toMatchObject({ ...WITHOUT_FACTORS, role: 'ADMIN', hasPassword: true });
});

test("Django's email addresses count as unverified, and a row without one is reported", async ({ tenant }) => {
  const report = await (await importerFor(tenant)).run(sample('django.json'));
  const email = 'django-one@example.com';

  expect(report).toMatchObject({ imported: 1, errors: [{ row: 2, message: expect.stringContaining('no email') }] });
  expect((await tenant.enterCode(await tenant.signIn(email), email)).body.member).toMatchObject({ hasPassword: true });
});

test('a verified member who signs in by code keeps the imported password, and can change it', async ({ tenant }) => {
  const email = 'clerk-one@example.com';

  await importUnverified(tenant);

  const { accessToken } = (await tenant.enterCode(await tenant.post('/auth/login', { email }), email)).body;
  const body = { currentPassword: 'tidal-Orbit-42', newPassword: 'another-Orbit-43' };

  expect((await tenant.server.request('POST', '/users/me/password', { token: accessToken, body })).status).toBe(200);
});
