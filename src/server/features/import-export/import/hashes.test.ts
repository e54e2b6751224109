import { createHash, createHmac, pbkdf2Sync, scryptSync } from 'node:crypto';
import { hashSync as bcrypt } from '@node-rs/bcrypt';
import { createMD4, pbkdf2 } from 'hash-wasm';
import { COMPLETED, expect, PASSWORD, refusal, test } from '../../../testing/fixtures.js';
import { importerFor, sample } from './testing/importer.js';

const WRONG = refusal(401, 'invalid_credentials');

const digest = (name, input, encoding = 'hex') => createHash(name).update(input).digest(encoding);
const derived = (name, salt, length, encoding = 'hex') =>
  pbkdf2Sync(PASSWORD, salt, 10, length, name).toString(encoding);
const scrypted = scryptSync(PASSWORD, 'salt', 64, { N: 16, r: 8, p: 1 }).toString('hex');
const emailOf = (index) => `m${index}@example.com`;

async function expectToSignIn(tenant, file, cases) {
  expect(await (await importerFor(tenant)).run(file)).toMatchObject({ imported: cases.length, errors: [] });

  for (const [index, { password = PASSWORD, ...name }] of cases.entries()) {
    expect(await tenant.signIn(emailOf(index), `x${password}`), JSON.stringify(name)).toMatchObject(WRONG);
    expect((await tenant.signIn(emailOf(index), password)).status, JSON.stringify(name)).toBe(200);
  }
}

test("each of Clerk's hashers, and Supabase's form of a Firebase hash, signs its member in", async ({ tenant }) => {
  const [{ salt, passwordHash }] = JSON.parse(sample('firebase.json')).users;
  const [, signerKey] = /signer_key: (\S+),/.exec(sample('firebase-hash-config.txt'));
  const ssha = Buffer.concat([digest('sha1', `${PASSWORD}salt`, 'buffer'), Buffer.from('salt')]).toString('base64');
  const salted = Buffer.from(`${PASSWORD}{salt}`);
  const symfony = digest('sha512', Buffer.concat([digest('sha512', salted, 'buffer'), salted]), 'base64');
  const hmac = createHmac('sha256', 'key').update(PASSWORD, 'utf16le').digest('base64');

  const cases = [
    ['pbkdf2_sha1', `pbkdf2_sha1$10$abcd$${derived('sha1', Buffer.from('abcd', 'hex'), 32)}$32`],
    ['pbkdf2_sha1', `pbkdf2_sha1$10$abcd$${derived('sha1', 'abcd', 20)}`],
    ['pbkdf2_sha256', `pbkdf2_sha256$10$${btoa('salt')}$${derived('sha256', 'salt', 32, 'base64')}`],
    ['pbkdf2_sha512', `pbkdf2_sha512$10$salt$${derived('sha512', 'salt', 64)}`],
    ['bcrypt_peppered', `${bcrypt(`${PASSWORD}pepper`, 4)}$pepper`],
    ['scrypt_werkzeug', `$scrypt:16:8:1$salt$${scrypted}`],
    ['md5', digest('md5', PASSWORD)],
    ['sha256_salted', `${digest('sha256', `${PASSWORD}salt`)}$salt`],
    ['ldap_ssha', `{SSHA}${ssha}`],
    ['sha512_symfony', `sha512_symfony$2$salt$${symfony}`],
    ['hmac_sha256_utf16_b64', `hmac_sha256_utf16_b64$${hmac}$${btoa('key')}`],
    ['phpass', '$P$9IQRaTwmfeRo7ud9Fh4E2PdI0S3r.L0', 'test12345'],
    ['', `$fbscrypt$v=1,n=14,r=8,p=1,ss=Bw==,sk=${signerKey}$${salt}$${passwordHash}`],
  ].map(([hasher, hash, password]) => ({ hasher, hash, password }));

  const rows = cases.map(({ hasher, hash }, index) => `${emailOf(index)},"${hash}",${hasher}`);

  await expectToSignIn(tenant, ['email,password_digest,password_hasher', ...rows].join('\n'), cases);
});

test("each kind of Auth0's custom_password_hash signs its member in", async ({ tenant }) => {
  const hex = (value) => ({ value, encoding: 'hex' });
  const options = { password: PASSWORD, salt: 'salt', iterations: 10, hashLength: 40, outputType: 'binary' };
  const withMd4 = Buffer.from(await pbkdf2({ ...options, hashFunction: createMD4() })).toString('base64');
  const hmac = createHmac('sha384', 'shh').update(PASSWORD).digest('base64url');

  const cases = [
    { custom: { algorithm: 'md4', hash: hex('A448017AAF21D8525FC10AE87AA6729D') }, password: 'abc' },
    ...[
      { algorithm: 'sha256', hash: hex(digest('sha256', `s${PASSWORD}`)), salt: { value: 's' } },
      { algorithm: 'sha512', hash: hex(digest('sha512', `${PASSWORD}s`)), salt: { ...hex('73'), position: 'suffix' } },
      {
        algorithm: 'sha1',
        hash: hex(digest('sha1', Buffer.from(PASSWORD, 'utf16le'))),
        password: { encoding: 'ucs2' },
      },
      { algorithm: 'hmac', hash: { value: hmac, encoding: 'base64', digest: 'sha384', key: hex('736868') } },
      { algorithm: 'bcrypt', hash: { value: bcrypt(`s${PASSWORD}`, 4) }, salt: { value: 's', position: 'prefix' } },
      {
        algorithm: 'pbkdf2',
        hash: { value: `$pbkdf2-RSA-SHA1$i=10,l=64$c2FsdA$${derived('sha1', 'salt', 64, 'base64')}` },
      },
      { algorithm: 'pbkdf2', hash: { value: `$pbkdf2-md4$i=10,l=40$c2FsdA$${withMd4}` } },
      { algorithm: 'ldap', hash: { value: `{SHA256}${digest('sha256', PASSWORD, 'base64')}` } },
      { algorithm: 'scrypt', hash: hex(scrypted), salt: { value: 'salt' }, keylen: 64, cost: 16 },
    ].map((custom) => ({ custom })),
  ];

  const users = cases.map(({ custom }, index) => ({ email: emailOf(index), custom_password_hash: custom }));

  await expectToSignIn(tenant, JSON.stringify(users), cases);
});

test("Django's older hashers sign their members in", async ({ tenant }) => {
  const cases = [
    `md5$salt$${digest('md5', `salt${PASSWORD}`)}`,
    `sha1$$${digest('sha1', PASSWORD)}`,
    digest('md5', PASSWORD),
  ].map((hash) => ({ hash }));

  const users = cases.map(({ hash }, pk) => ({
    model: 'auth.user',
    pk,
    fields: { email: emailOf(pk), password: hash },
  }));

  await expectToSignIn(tenant, JSON.stringify(users), cases);
});

test('a digest in hex signs in, also where an earlier release stored it as base64', async ({ tenant, server }) => {
  const email = 'clerk-three@example.com';
  const value = '2f482eaa71c4c96579faada14836ad3fbeec46f5';
  const misread = { scheme: 'pbkdf2', digest: 'sha1', iterations: 10_000, salt: btoa('pebble'), value };

  await (await importerFor(tenant)).run(sample('clerk-pbkdf2.csv'));

  expect(await tenant.signIn(email)).toMatchObject(COMPLETED);

  await server.services.db
    .updateTable('members')
    .set({ passwordHash: `imported:${JSON.stringify(misread)}` })
    .execute();

  expect(await tenant.signIn(email)).toMatchObject(COMPLETED);
});

test('what bcrypt does not read never becomes the password', async ({ tenant }) => {
  const email = 'long-one@example.com';
  const password = `${'lantern meadow 7 '.repeat(5)}harbour`;

  await (await importerFor(tenant)).run(sample('long-password.csv'));

  for (const typed of [`${password}x`, password.slice(0, 72), password]) {
    expect(await tenant.signIn(email, typed)).toMatchObject(COMPLETED);
  }

  expect(await tenant.signIn(email, password.slice(0, 71))).toMatchObject(WRONG);
});

test('a hash that cannot be told or would take too long is a bad row', async ({ tenant }) => {
  const rows = [
    [digest('md5', PASSWORD), '', 'unknown format'],
    [bcrypt(PASSWORD, 4), 'bcrypt_peppered', 'unknown format'],
    [digest('md5', PASSWORD), 'sha256', 'damaged'],
    ['$P$SIQRaTwmfeRo7ud9Fh4E2PdI0S3r.L0', '', 'too costly'],
    [`pbkdf2_sha512$2000000$abcd$${digest('sha512', '')}`, '', 'too costly'],
  ];
  const lines = rows.map(([hash, hasher], index) => `${emailOf(index)},${hash},${hasher}`);
  const report = await (await importerFor(tenant)).run(['email,password,password_hasher', ...lines].join('\n'));

  expect(report.errors.map(({ message }) => message)).toEqual(
    rows.map(([, , cause]) => expect.stringContaining(cause)),
  );
});
