import { createHash, pbkdf2Sync, scryptSync } from 'node:crypto';
import { hash as argon2 } from '@node-rs/argon2';
import { hash as bcrypt } from '@node-rs/bcrypt';
import { Secret, TOTP } from 'otpauth';
import { atOnce, COMPLETED, expect, PASSWORD, refusal, tally, test } from '../../../testing/fixtures.js';
import { importerFor, sample } from './testing/importer.js';

const hashConfig = sample('firebase-hash-config.txt');
const WRONG = refusal(401, 'invalid_credentials');

const withHashes = (hashes, hasher = '') =>
  [
    'primary_email_address,verified_email_addresses,password_digest,password_hasher',
    ...hashes.map((hash, index) => `m${index}@example.com,m${index}@example.com,"${hash}",${hasher}`),
  ].join('\n');

async function storedHash({ services }, email) {
  return (await services.db.selectFrom('members').selectAll().where('email', '=', email).executeTakeFirst())
    .passwordHash;
}

test.for([
  ['auth0.ndjson', 'auth0-one', 'auth0|64b000000000000000000001'],
  ['auth0.ndjson', 'auth0-two', 'auth0|legacy-2'],
  ['clerk.csv', 'clerk-one', 'user_01'],
  ['firebase.json', 'firebase-one', 'fb01'],
  ['supabase.csv', 'supabase-one', '0b9c1a52-0000-4000-8000-000000000001'],
  ['keycloak.json', 'keycloak-one', 'kc-01'],
  ['keycloak.json', 'keycloak-two', 'kc-02'],
])('from %s, %s keeps the password, which becomes Argon2id', async ([file, name, importedId], { tenant, server }) => {
  const email = `${name}@example.com`;
  const report = await (await importerFor(tenant)).run(sample(file), { hashConfig });

  expect(report).toMatchObject({ format: file.split('.')[0], imported: 2, skipped: 0, errors: [] });
  expect(await tenant.signIn(email, 'wrong-Pass-1')).toMatchObject(WRONG);
  expect(await storedHash(server, email)).toMatch(/^imported:/);
  expect(await tenant.signIn(email)).toMatchObject({ body: { member: { metadata: { importedId } } } });
  expect(await storedHash(server, email)).toMatch(/^\$argon2id\$v=19\$m=19456,t=2/);
  expect(await tenant.signIn(email)).toMatchObject(COMPLETED);
});

test('other hashes are checked as their source did: weak, not normalised, and by several at once', async ({
  tenant,
}) => {
  const importer = await importerFor(tenant);
  const typed = 'e\u0301ﬁ';
  const hashes = [
    await bcrypt(typed, 4),
    `bcrypt_sha256$${await bcrypt(createHash('sha256').update(typed).digest('hex'), 4)}`,
    `argon2${await argon2(typed)}`,
    `pbkdf2_sha1$10$salt$${pbkdf2Sync(typed, 'salt', 10, 20, 'sha1').toString('base64')}`,
    `scrypt$16$salt$8$2$${scryptSync(typed, 'salt', 64, { N: 16, r: 8, p: 2 }).toString('base64')}`,
  ];

  expect(await importer.run(withHashes(hashes))).toMatchObject({ imported: 5 });

  for (const index of hashes.keys()) {
    expect(await tenant.signIn(`m${index}@example.com`, 'other')).toMatchObject(WRONG);
    expect(tally(await atOnce(3, () => tenant.signIn(`m${index}@example.com`, typed)))).toEqual({ ok: 3 });
  }
});

test('a hash that is unknown, damaged or costly is reported, and its member left for a second run', async ({
  tenant,
}) => {
  const importer = await importerFor(tenant);
  const value = `${'A'.repeat(43)}=`;
  const cases = [
    ['md5$salt$abc', 'unknown format (md5)'],
    [PASSWORD, 'unknown format.'],
    ['$2b$10$short', 'damaged'],
    ['pbkdf2_sha256$1000$salt$', 'damaged'],
    [`$2b$31$${'a'.repeat(53)}`, 'too costly'],
    [`pbkdf2_sha256$900000000$salt$${value}`, 'too costly'],
    [`$argon2id$v=19$m=4194304,t=1,p=1$${'A'.repeat(22)}$${value}`, 'too costly'],
    [`scrypt$1048576$salt$8$1$${value}`, 'too costly'],
  ];
  const report = await importer.run(withHashes(cases.map(([hash]) => hash)));

  expect(report.errors).toEqual(
    cases.map(([, text], index) => ({ row: index + 2, message: expect.stringContaining(text) })),
  );
  expect(JSON.stringify(report)).not.toContain(PASSWORD);
  expect(await importer.members()).toEqual([]);
  expect(await importer.upload(sample('firebase.json'))).toMatchObject(
    refusal(400, 'invalid_argument', { fields: { hashConfig: expect.stringContaining('required') } }),
  );
  expect(
    (await importer.run(sample('firebase.json'), { hashConfig: hashConfig.replace(': 14', ': 24') })).errors,
  ).toEqual([{ row: 1, message: expect.stringContaining('too costly') }]);
});

test("authenticator apps keep working, with Keycloak's raw and Base32 secrets and its settings", async ({
  tenant,
  server,
}) => {
  const importer = await importerFor(tenant);
  const realm = JSON.parse(sample('keycloak.json'));
  const secret = 'KRSXG5CTMVRXEZLUKRSXG5CTMVRXEZLU';
  const otp = (value, settings) => ({
    type: 'otp',
    secretData: JSON.stringify({ value }),
    credentialData: JSON.stringify({ subType: 'totp', ...settings }),
  });

  realm.users[0].credentials.push(otp(secret, { digits: 8, period: 60, algorithm: 'HmacSHA256' }));
  realm.users[1].credentials.push(otp(secret, { secretEncoding: 'BASE32' }));
  await importer.run(JSON.stringify(realm));
  await importer.run(sample('clerk.csv'));

  for (const [name, key] of [
    ['keycloak-one', { secret: Secret.fromUTF8(secret), digits: 8, period: 60, algorithm: 'SHA256' }],
    ['keycloak-two', { secret }],
    ['clerk-two', { secret }],
  ]) {
    const code = new TOTP(key).generate({ timestamp: server.clock.now() });

    expect(await tenant.verify(await tenant.signIn(`${name}@example.com`), { method: 'totp', code })).toMatchObject(
      COMPLETED,
    );
  }
});

test('profiles, bans and deletions come along', async ({ tenant }) => {
  const importer = await importerFor(tenant);
  const more = [
    '3,banned@example.com,,,,,,,2999-01-01,',
    '4,freed@example.com,,,,,,,2020-01-01,',
    '5,gone@example.com,,,,,,,,2024-01-01',
  ];

  await importer.run(sample('firebase.json'), { hashConfig });

  expect(await importer.run(sample('supabase.csv') + more.join('\n'))).toMatchObject({ imported: 4, skipped: 1 });
  expect(await importer.members()).toMatchObject([
    { email: 'banned@example.com', status: 'SUSPENDED' },
    { firstName: 'First', lastName: 'Sample', createdAt: '2023-11-14T22:13:20.000Z', status: 'ACTIVE' },
    { email: 'firebase-two@example.com', status: 'SUSPENDED', hasPassword: false },
    { email: 'freed@example.com', status: 'ACTIVE', emailStatus: 'UNVERIFIED' },
    { firstName: 'First', metadata: { plan: 'pro' }, createdAt: '2025-03-04T09:59:00.000Z', emailStatus: 'VERIFIED' },
    { email: 'supabase-two@example.com', hasPassword: false },
  ]);
});

test('metadata that the import would take over its limit is a row error, and what fits survives an export', async ({
  server,
  tenant,
}) => {
  const importer = await importerFor(tenant);
  const filling = (bytes, added = {}) => ({ note: 'x'.repeat(bytes - JSON.stringify({ note: '', ...added }).length) });
  const origin = { importedFrom: 'supabase', importedId: '1' };
  const file = JSON.stringify(
    [
      { id: '1', email: 'fits@example.com', raw_user_meta_data: filling(8192, origin) },
      { id: '2', email: 'over@example.com', raw_user_meta_data: filling(8193, origin) },
      { id: '3', email: 'banned@example.com', raw_user_meta_data: filling(8192, origin), banned_until: '2999-01-01' },
    ].map((row) => ({ encrypted_password: '', ...row })),
  );

  for (const dryRun of [true, false]) {
    expect(await importer.run(file, { dryRun })).toMatchObject({
      imported: 1,
      errors: [
        { row: 2, message: expect.stringMatching(/8 KiB.*\(importedFrom, importedId\)/) },
        { row: 3, message: expect.stringMatching(/8 KiB.*bannedUntil/) },
      ],
    });
  }

  const { id } = await tenant.createMember({ email: 'full@example.com' });
  const full = JSON.stringify(filling(8192));

  await server.services.db.updateTable('members').set({ metadata: full }).where('id', '=', id).execute();

  const other = await importerFor(await server.createTenant());

  expect(await other.run((await importer.key('POST', '/users/export')).body)).toMatchObject({
    imported: 2,
    errors: [],
  });
  expect((await other.members()).map(({ metadata }) => metadata)).toEqual([
    { ...filling(8192, origin), ...origin },
    filling(8192),
  ]);
});
