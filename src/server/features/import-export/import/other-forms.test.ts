import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { COMPLETED, expect, refusal, test } from '../../../testing/fixtures.js';
import { importerFor, sample, samplePath } from './testing/importer.js';

const hashConfig = sample('firebase-hash-config.txt');
const saying = (text) => ({ message: expect.stringContaining(text) });

test("Auth.js's date of verification counts as a yes, in JSON and in a table", async ({ tenant }) => {
  const importer = await importerFor(tenant);

  expect(await importer.run(sample('authjs.json'))).toMatchObject({ format: 'authjs', imported: 2, errors: [] });

  await importer.run('id,email,emailVerified\nc3,csv@example.com,2025-03-04 08:00:00+00');
  await importer.run('{"_id":{"$oid":"c4"},"email":"mongo@example.com","emailVerified":{"$date":"2025-03-04"}}');
  await importer.run('{"_id":"c5","email":"n@example.com","emailVerified":{"$date":{"$numberLong":"1741082400000"}}}');
  await importer.run('{"id":"c6","email":"o@example.com","emailVerified":{"_seconds":1741082400,"_nanoseconds":0}}');

  expect(await importer.members()).toMatchObject([
    { externalId: 'c1', name: 'First Sample', emailStatus: 'VERIFIED', hasPassword: false },
    { externalId: 'c2', emailStatus: 'UNVERIFIED' },
    { externalId: 'c3', emailStatus: 'VERIFIED' },
    { externalId: 'c4', emailStatus: 'VERIFIED' },
    { externalId: 'c5', emailStatus: 'VERIFIED' },
    { externalId: 'c6', emailStatus: 'VERIFIED' },
  ]);
});

test("Firebase's CSV is read without a header, with its claims unquoted", async ({ tenant }) => {
  const importer = await importerFor(tenant);
  const line = (id, name, end) => `${id},${id}@example.com,false,,,${name}${','.repeat(18)}1700000000000,,,${end},\n`;
  const file =
    sample('firebase.csv') + line('g', '"Bo "B" Doe, Jr."', 'true,{"a":1,"b":"x"}') + line('h', 'Doe, Pat', 'true,');

  expect(await importer.upload(file)).toMatchObject(refusal(400, 'invalid_argument', saying('hashConfig')));
  expect(await importer.run(file, { hashConfig })).toMatchObject({
    format: 'firebase',
    errors: [{ row: 3, ...saying('30 cells') }],
  });
  expect(await importer.members()).toMatchObject([
    { externalId: 'fb03', name: 'Third Sample', createdAt: '2023-11-14T22:13:20.000Z' },
    { name: 'Bo "B" Doe, Jr.', status: 'SUSPENDED', metadata: { customClaims: { a: 1, b: 'x' } } },
  ]);
  expect(await tenant.signIn('firebase-three@example.com')).toMatchObject(COMPLETED);
});

test.for([
  [
    'Django as XML',
    `<?xml version="1.0" encoding="utf-8"?>\n<django-objects version="1.0"><object model="auth.user" pk="7">
      <field name="password">!x</field><field name="last_login"><None></None></field>
      <field name="last_name">O'Neil</field><field name="email">pat@example.com</field>
      <field name="is_active">False</field><field name="groups"><object pk="1"></object></field>
    </object></django-objects>`,
  ],
  [
    'Django as YAML',
    "- model: auth.user\n  pk: 7\n  fields:\n    password: '!x'\n    last_name: O'Neil\n    email: pat@example.com\n" +
      '    is_active: false\n    date_joined: 2025-03-04 10:00:00+00:00\n    groups:\n    - 1\n',
  ],
  [
    'Supabase as COPY',
    '--\n-- PostgreSQL database dump\n--\nCOPY public.notes (text) FROM stdin;\nCOPY auth.users (email) FROM stdin;\n\\.\n' +
      'COPY auth.users (id, email, raw_user_meta_data, banned_until, deleted_at) FROM stdin;\n' +
      '7\tpat@example.com\t{"last_name": "O\'Neil", "a": "\\\\n"}\tinfinity\t\\N\n\\.\n',
  ],
  [
    'Supabase as INSERT',
    `SET session_replication_role = replica;\nINSERT INTO "public"."notes" ("text") VALUES\n\t('a;\n` +
      `INSERT INTO auth.users (email) VALUES (''inside@example.com'');\n');\n` +
      `INSERT INTO "auth"."users" ("id", "email", "raw_user_meta_data", "banned_until", "deleted_at") VALUES\n` +
      `\t('7', 'pat@example.com', '{"last_name": "O''Neil"}', '2999-01-01 00:00:00+00', NULL);\n`,
  ],
  [
    'Clerk as JSON',
    '[{"id":"7","primary_email_address":"pat@example.com","last_name":"O\'Neil","password_digest":null,"banned":true}]',
  ],
  [
    "Firebase's Admin SDK",
    '[{"uid":"7","email":"pat@example.com","displayName":"P O\'Neil","disabled":true,"providerData":[]}]',
  ],
])('%s is read', async ([, file], { tenant }) => {
  const importer = await importerFor(tenant);

  expect(await importer.run(file)).toMatchObject({ imported: 1, errors: [], warnings: [] });
  expect(await importer.members()).toMatchObject([{ externalId: '7', lastName: "O'Neil", status: 'SUSPENDED' }]);
});

test('a workbook is read from its sheet of members, with the row numbers that Excel shows', async ({ tenant }) => {
  const importer = await importerFor(tenant);
  const workbook = readFileSync(samplePath('members.xlsx'));

  expect(await importer.run(workbook, { encoding: 'shift_jis' })).toMatchObject({
    imported: 2,
    errors: [{ row: 7, message: expect.stringMatching(/^email/) }],
    warnings: [saying('Only the sheet "People" is read, and not "Notes"')],
  });
  expect(await importer.members()).toMatchObject([
    {
      name: 'Zoë Müller',
      externalId: '7',
      phone: '15550100',
      emailStatus: 'VERIFIED',
      createdAt: '2025-03-04T10:30:00.000Z',
    },
    { lastName: 'Sample, "Jr." & <Co>', emailStatus: 'UNVERIFIED' },
  ]);
  expect(await importer.upload(workbook.subarray(0, -30))).toMatchObject(
    refusal(400, 'invalid_argument', saying('damaged')),
  );
});

test("a day's number counts from 1904 in a workbook that says so, with a date's style or without", async ({
  tenant,
}) => {
  const importer = await importerFor(tenant);

  await importer.run(readFileSync(samplePath('dates-1904.xlsx')));

  expect(await importer.members()).toMatchObject([
    { email: 'plain@example.com', externalId: '44258', createdAt: '2025-03-04T12:00:00.000Z' },
    { email: 'seconds@example.com', createdAt: '2023-11-14T22:13:20.000Z' },
    { email: 'styled@example.com', createdAt: '2025-03-04T12:00:00.000Z' },
  ]);
});

test('a small file cannot unpack to more than the limit', async ({ tenant }) => {
  const importer = await importerFor(tenant);
  const workbook = readFileSync(samplePath('members.xlsx'));

  // The size that the archive's directory gives for the sheet.
  workbook.writeUInt32LE(3 * 2 ** 30, workbook.lastIndexOf('xl/worksheets/sheet2.xml') - 22);

  expect(await importer.upload(workbook)).toMatchObject(refusal(413, 'payload_too_large'));
  expect(await importer.upload(gzipSync('email\n').subarray(0, -4))).toMatchObject(
    refusal(400, 'invalid_argument', saying('cut short')),
  );
});

test('a compression that is not read is named, and not taken for an encoding', async ({ tenant }) => {
  const importer = await importerFor(tenant);

  for (const [name, start] of [
    ['bzip2', '425a6839314159265359'],
    ['xz', 'fd377a585a000004e6d6'],
  ]) {
    expect(await importer.upload(Buffer.from(start, 'hex'))).toMatchObject(
      refusal(400, 'invalid_argument', saying(`compressed with ${name}`)),
    );
  }
});

test('a named encoding is used, unless the file has a mark, and is checked', async ({ tenant }) => {
  const importer = await importerFor(tenant);
  const fileOf = (name) => `email,name\n${name.length}@example.com,${name}`;
  const cyrillic = iconv.encode(fileOf('Наталья'), 'win1251');

  await importer.run([cyrillic, `\uFEFF${fileOf('Zoë')}`], { encoding: 'Windows-1251' });
  await importer.run(iconv.encode(fileOf('山田'), 'shift_jis'), { encoding: 'shift_jis' });

  expect((await importer.members()).map(({ name }) => name)).toEqual(['山田', 'Zoë', 'Наталья']);

  for (const [encoding, cause] of [
    [undefined, '--encoding'],
    ['utf-8', 'Line 2 is not in the encoding utf-8'],
    ['hex', 'name of an encoding'],
    ['constructor', 'name of an encoding'],
  ]) {
    expect(await importer.upload(cyrillic, { encoding })).toMatchObject(
      refusal(400, 'invalid_argument', saying(cause)),
    );
  }
});

test('a row whose cells have slipped is blamed for their number', async ({ tenant }) => {
  const rows = ['a@example.com,Doe, Jr.,USER,', 'b@example.com,USER,+15550100', 'Doe,USER'];
  const { errors } = await (await importerFor(tenant)).run(['email,last name,role,phone', ...rows].join('\n'));

  expect(errors.map(({ message }) => message)).toEqual([
    'The row has 5 cells and the header 4. Is a quote missing?',
    expect.stringMatching(/^The row has 3 cells and the header 4\./),
    expect.stringMatching(/^The row has 2 cells and the header 4\./),
  ]);
});
