import iconv from 'iconv-lite';
import { expect, refusal, test } from '../../../testing/fixtures.js';
import { importerFor, sample } from './testing/importer.js';

const CLEAN = sample('members.csv');
const separatedBy = (delimiter) => CLEAN.replace(/,(?! )/g, delimiter);

const SAVED = {
  'a byte-order mark': `\uFEFF${CLEAN}`,
  'UTF-16 with tabs': iconv.encode(separatedBy('\t'), 'utf16le', { addBOM: true }),
  'UTF-16 without a mark': iconv.encode(CLEAN, 'utf16be'),
  'Windows-1252 with semicolons': iconv.encode(separatedBy(';').replaceAll('\n', '\r\n'), 'win1252'),
  'another header': CLEAN.replace(/.*/, ' E-Mail Address ,GIVEN_NAME,Surname,Roles,Phone (mobile)'),
  'a title and empty rows': `Members, by email\n\n${CLEAN.replaceAll('\n', '\n,,,,\n\n')}`,
  'old line ends': CLEAN.replaceAll('\n', '\r'),
};

test('a file as people save it gives the same members as a clean one', async ({ server }) => {
  for (const [name, file] of Object.entries({ clean: CLEAN, ...SAVED })) {
    const importer = await importerFor(await server.createTenant());

    expect(await importer.run(file), name).toMatchObject({ format: 'spreadsheet', imported: 2, errors: [] });
    expect(await importer.members(), name).toMatchObject([
      { email: 'sheet-one@example.com', firstName: 'Zoë', lastName: 'Müller', role: 'USER', phone: '+15550100' },
      { email: 'sheet-two@example.com', lastName: 'Sample, Jr.', role: 'ADMIN', phone: null },
    ]);
  }
});

test('dates and booleans are read in their usual spellings, and one row can settle the order of day and month', async ({
  tenant,
}) => {
  const importer = await importerFor(tenant);
  const dates = [
    '2025-03-04T01:00+01:00',
    '4.3.2025',
    '04/03/25 12:00 AM',
    'March 4, 2025',
    '4-Mar-25',
    '45720',
    '1741046400',
    '1.7410464E+12',
  ];
  const flags = ['TRUE', 'yes', 'Y', '1', 't', 'x', 'WAHR', 'on'];
  const rows = dates.map((date, index) => `m${index}@example.com;${date};${flags[index]}`);

  await importer.run(['email;created;verified', ...rows, 'z@example.com;25/03/2025;No'].join('\n'));

  expect(await importer.members()).toMatchObject([
    ...dates.map(() => ({ createdAt: '2025-03-04T00:00:00.000Z', emailStatus: 'VERIFIED' })),
    { createdAt: '2025-03-25T00:00:00.000Z', emailStatus: 'UNVERIFIED' },
  ]);
});

test('a bad row is reported with its number and reason, and stops no other', async ({ tenant }) => {
  const importer = await importerFor(tenant);
  const rows = [
    ['nonsense,A', 'email must be an email address'],
    ['a@example.com,"Never closed', 'quote'],
    ['b@example.com,"Two\nlines"'],
    ['c@example.com,C,01/02/2024', 'ambiguous'],
    ['d@example.com,D,2024-02-30', 'must be a date'],
    ['e@example.com,E,,maybe', 'true or false'],
    ['f@example.com,F,,,Wizard', '"Wizard" does not exist'],
    ['g@example.com,G,,,,,more', '7 cells'],
    ['h@example.com,H\0', 'control characters'],
    ['i@example.com,O"Neil'],
  ];
  const report = await importer.run(
    ['email,first name,created,verified,role,notes', ...rows.map(([row]) => row)].join('\n'),
  );

  expect(report.errors).toEqual(
    rows.flatMap(([, text], index) => (text ? { row: index + 2, message: expect.stringContaining(text) } : [])),
  );
  expect(report.ignoredColumns).toEqual(['notes']);
  expect(await importer.members()).toMatchObject([{ firstName: 'Two lines' }, { firstName: 'O"Neil' }]);
  expect(await importer.run(`{"_id":\n${sample('auth0.ndjson')}7`)).toMatchObject({
    imported: 2,
    errors: [{ row: 1 }, { row: 4 }],
  });
});

test('a file that cannot be read is refused whole, with the cause', async ({ tenant }) => {
  const importer = await importerFor(tenant);

  for (const [file, cause] of [
    ['', 'empty'],
    ['a@example.com,Pat', 'no header row'],
    ['email,E-mail\na@example.com,b@example.com', '"email" and "E-mail"'],
    ['[{"colour":"red"}]', 'format is unknown'],
    [sample('keycloak.json').slice(0, -40), 'cut short'],
    [`\`\`\`json\n${sample('keycloak.json')}\`\`\``, 'code fence'],
    [`// From staging\n${sample('keycloak.json')}`, 'comment'],
    ['SET statement_timeout = 0;\n', 'no rows of auth.users'],
    ['PK\x03\x04', 'Save it as CSV'],
    [iconv.encode('email,name\na@example.com,Наталья', 'win1251'), 'Line 2 is in an encoding other'],
    [Buffer.concat([Buffer.from(CLEAN), iconv.encode('a@example.com,Zoë,A', 'win1252')]), 'line 4 is not UTF-8'],
  ]) {
    expect(await importer.upload(file)).toMatchObject(
      refusal(400, 'invalid_argument', { message: expect.stringContaining(cause) }),
    );
  }

  expect(await importer.members()).toEqual([]);
});
