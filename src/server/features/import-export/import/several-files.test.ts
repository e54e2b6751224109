import { gzipSync } from 'node:zlib';
import { TOTP } from 'otpauth';
import { COMPLETED, expect, refusal, test } from '../../../testing/fixtures.js';
import { importerFor, sample } from './testing/importer.js';

const [HASHES, PROFILES] = [sample('auth0.ndjson'), sample('auth0-profiles.ndjson')];
const saying = (text) => ({ message: expect.stringContaining(text) });

test.for([
  ['hashes first', [HASHES, PROFILES]],
  ['profiles first, with gzip', [gzipSync(PROFILES), HASHES]],
])("Auth0's two files are joined, %s", async ([, files], { tenant, server }) => {
  const importer = await importerFor(tenant);
  const dry = await importer.run(files, { dryRun: true });

  expect(dry).toMatchObject({ format: 'auth0', imported: 2, skipped: 0, errors: [], warnings: [] });
  expect(await importer.run(files)).toEqual(dry);
  expect(await importer.members()).toMatchObject([
    { name: 'First Sample', status: 'SUSPENDED', hasPassword: true, externalId: 'auth0|64b000000000000000000001' },
    { name: 'Second Sample', status: 'ACTIVE', totpEnabled: true, externalId: 'auth0|legacy-2' },
  ]);

  const code = new TOTP({ secret: 'KRSXG5CTMVRXEZLUKRSXG5CTMVRXEZLU' }).generate({ timestamp: server.clock.now() });
  const challenge = await tenant.signIn('auth0-two@example.com');

  expect(await tenant.verify(challenge, { method: 'totp', code })).toMatchObject(COMPLETED);
});

test('one file alone warns of what it lacks, and the other one later of what it cannot add', async ({ tenant }) => {
  const importer = await importerFor(tenant);

  expect((await importer.run(PROFILES, { dryRun: true })).warnings).toEqual([saying('no passwords')]);
  expect((await importer.run(HASHES)).warnings).toEqual([saying('who is blocked')]);
  expect((await importer.run(PROFILES)).warnings.slice(1)).toEqual([
    { row: 1, ...saying("auth0-one@example.com: Is here already, and so does not get this row's suspension") },
    { row: 2, ...saying('second factor') },
  ]);
});

test("Auth0's profiles as CSV are joined too, and a member whom one file lacks is named", async ({ tenant }) => {
  const importer = await importerFor(tenant);
  const csv = [
    'user_id,email,name,email_verified,blocked,multifactor',
    `"'auth0|64b000000000000000000001","'auth0-one@example.com","'First Sample",true,true,"[""guardian""]"`,
    `"'auth0|3","'three@example.com","'three@example.com",true,,`,
    `"'google-oauth2|4","'four@example.com","'Four",true,,[]`,
  ].join('\n');

  expect((await importer.run([csv, HASHES])).warnings).toEqual([
    { file: 'file 2', row: 1, ...saying('"multifactor" is set') },
    { file: 'file 2', row: 2, ...saying('The profiles have no row') },
    { file: 'file 1', row: 3, ...saying('without a password') },
  ]);
  expect(await importer.members()).toMatchObject([
    { name: 'First Sample', status: 'SUSPENDED', hasPassword: true },
    { email: 'auth0-two@example.com', hasPassword: true },
    { email: 'four@example.com', externalId: 'google-oauth2|4' },
    { email: 'three@example.com', name: '' },
  ]);
});

test('a member whose profile is bad is held back, since it may block them', async ({ tenant }) => {
  const importer = await importerFor(tenant);

  expect(await importer.run([HASHES, PROFILES.replace('"blocked":true', '"blocked":"perhaps"')])).toMatchObject({
    imported: 1,
    errors: [{ file: 'file 1', row: 1, ...saying('row 1 in file 2 has a problem: blocked') }],
  });
});

test("another account's proof of the same address does not count for a password", async ({ tenant }) => {
  const importer = await importerFor(tenant);
  const google = '{"user_id":"google-oauth2|1","email":"auth0-one@example.com","email_verified":true}';

  expect(await importer.run([google, HASHES.replace('true', 'false')])).toMatchObject({ imported: 2, skipped: 1 });
  expect(await importer.member('auth0-one@example.com')).toMatchObject({
    emailStatus: 'UNVERIFIED',
    hasPassword: true,
  });
});

test('files of several products go in together, and one that cannot be read stops all', async ({ tenant }) => {
  const importer = await importerFor(tenant);

  expect(await importer.upload([sample('clerk.csv'), ''])).toMatchObject(
    refusal(400, 'invalid_argument', saying('file 2: The file is empty')),
  );
  expect(await importer.key('POST', '/users/import?sizes=3,4', 'email')).toMatchObject(
    refusal(400, 'invalid_argument', { fields: { sizes: expect.stringContaining('add up') } }),
  );
  expect(await importer.run([sample('clerk.csv'), sample('authjs.json')])).toMatchObject({
    format: 'clerk, authjs',
    imported: 4,
  });
  expect((await importer.members()).map(({ metadata }) => metadata.importedFrom).join()).toBe(
    'authjs,authjs,clerk,clerk',
  );
});
