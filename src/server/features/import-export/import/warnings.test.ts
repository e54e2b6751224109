import { expect, test } from '../../../testing/fixtures.js';
import { importerFor, sample } from './testing/importer.js';

const email = 'pat@example.com';
const json = (...rows) => JSON.stringify(rows);
const keycloak = (more) => json({ username: 'pat', enabled: true, email, ...more });
const auth0 = (more) => json({ email, password_hash: null, ...more });

test('whatever protected an account and does not come along has a line in the report', async ({ tenant }) => {
  const importer = await importerFor(tenant);

  for (const [file, line] of [
    [auth0({ mfa_factors: [{ phone: { value: '+15550100' } }, { email: { value: email } }] }), 'again: phone, email'],
    [auth0({ multifactor: ['guardian'] }), 'Had a second factor'],
    [json({ localId: '1', email, passwordHash: btoa('REDACTED') }), 'without a password'],
    [json({ localId: '1', email, mfaInfo: [{ phoneInfo: '+15550100' }] }), 'again: phone'],
    [keycloak({ credentials: [{ type: 'password' }] }), 'without a password'],
    [keycloak({ federationLink: 'ldap' }), 'LDAP'],
    [keycloak({ credentials: [{ type: 'webauthn' }, { type: 'otp' }] }), 'again: webauthn, otp'],
    [keycloak({ requiredActions: ['CONFIGURE_TOTP'] }), 'Had to set up'],
    [`email,password_digest\n${email},awscognito#a#b#c`, 'Cognito'],
    [`email,password\n${email},!locked`, 'unusable'],
    [`email,hasPassword\n${email},true`, '"hasPassword" is set'],
    [`email,Two-factor enabled,mfa_secret\n${email},yes,`, '"Two-factor enabled" is set'],
    [`email,name,blocked\n${email},Pat`, 'nothing for: blocked'],
    [`email,blocked\n${email},no\n${email},yes`, "this row's suspension"],
    [
      json(
        { model: 'auth.user', pk: 1, fields: { email, password: '!' } },
        { model: 'otp_totp.totpdevice', pk: 1, fields: { user: 1, confirmed: true } },
      ),
      'The user 1: These second factors',
    ],
  ]) {
    expect(await importer.run(file, { dryRun: true }), file).toMatchObject({
      imported: 1,
      preview: [{ hasPassword: false }],
      errors: [],
      warnings: [{ row: expect.any(Number), message: expect.stringContaining(line) }],
      warningCount: 1,
    });
  }
});

test('a password that Keycloak wanted changed still must be', async ({ tenant }) => {
  const importer = await importerFor(tenant);
  const realm = JSON.parse(sample('keycloak.json'));

  realm.users[0].requiredActions = ['UPDATE_PASSWORD'];

  expect((await importer.run(JSON.stringify(realm))).warnings).toEqual([]);
  expect(await importer.members()).toMatchObject([{ mustChangePassword: true }, { mustChangePassword: false }]);
});
