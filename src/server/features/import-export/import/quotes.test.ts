import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { expect, test } from '../../../testing/fixtures.js';
import { checkProperty, WITH_EFFORT } from '../../../testing/properties.js';
import { importerFor } from './testing/importer.js';

const INSIDE = 'inside@example.com,Inside';
const lines = (count) => Array.from({ length: count }, () => INSIDE).join('\n');
const fileWith = (rows) => `email,notes\nfirst@example.com,\n${rows}\nlast@example.com,"Quoted"\n`;
const namesIn = ({ preview }) => preview.map(({ email }) => email.split('@')[0]);

test('a quoted cell is one cell, however many lines it has', async ({ tenant }) => {
  const importer = await importerFor(tenant);

  for (const count of [120, 10_000]) {
    const report = await importer.run(fileWith(`pat@example.com,"${lines(count)}"\nnonsense`), { dryRun: true });

    expect(namesIn(report)).toEqual(['first', 'pat', 'last']);
    expect(report.errors).toMatchObject([{ row: 4 }]);
  }

  await importer.run(fileWith(`pat@example.com,"${lines(120)}"`));

  expect(await importer.members()).toHaveLength(3);
});

test('nothing inside a cell that is too long, unclosed or badly quoted becomes a member', async ({ tenant }) => {
  const importer = await importerFor(tenant);

  for (const [cell, cause] of [
    [`"${lines(50_000)}"`, 'limit of 1 MiB. Lines 3 to 50002'],
    [`"${'x'.repeat(1_100_000)}\n${INSIDE}\n"`, 'limit of 1 MiB'],
    [`"A 6" nail\n${INSIDE}\nends here"`, 'Lines 3 to 5'],
    [`"A nail\nof 6" or so\n${INSIDE}\nends here"`, 'Lines 3 to 6'],
    [`"A nail of 6"\n${INSIDE}\nends here"`, 'Lines 3 to 5'],
    [`"A nail of 6"\n${INSIDE}\n${INSIDE}"`, 'Lines 3 to 5'],
    [`"She said "hi"\n${INSIDE}\n${INSIDE}"`, 'Lines 3 to 5'],
    [`"She said "hi"\n${INSIDE}\n"`, 'Lines 3 to 5'],
    [`"She said \\"hi\\"\n${INSIDE}\nends here"`, 'Lines 3 to 5'],
    [`"A nail of 6"\n${INSIDE}\n""Hi"", she said"`, 'Lines 3 to 5'],
    [`"A nail of 6"\n${INSIDE}\n","Next, cell"`, 'Lines 3 to 5'],
    [`""Hi" she said\n${INSIDE}\nends here"`, 'Lines 3 to 5'],
    [`"A list:\ninside@example.com,"Inside"\n${INSIDE}\nends here"`, 'Lines 3 to 6'],
    [`"Never closed\npam@example.com,"\n${INSIDE}\n${INSIDE}"`, 'Lines 3 to 6'],
    [`Note: "It begins\n${INSIDE}\nends here"`, 'Lines 3 to 5'],
  ]) {
    const report = await importer.run(fileWith(`pat@example.com,${cell}`), { dryRun: true });

    expect({ names: namesIn(report), errors: report.errors }, cell.slice(0, 50)).toEqual({
      names: ['first', 'last'],
      errors: [{ row: 3, message: expect.stringContaining(cause) }],
    });
  }
});

test('after a quote that is never closed, nothing is read until a row that cannot belong to it', async ({ tenant }) => {
  const importer = await importerFor(tenant);

  for (const [note, range] of [
    [lines(120), 'Lines 3 to 123'],
    [`She wrote, "hi"\n${INSIDE}`, 'Lines 3 to 5'],
  ]) {
    const rows = `pat@example.com,"Never closed\n${note}\ninside@example.com,"Inside"`;
    const report = await importer.run(fileWith(rows), { dryRun: true });

    expect(namesIn(report)).toEqual(['first', 'last']);
    expect(report.errors).toEqual([
      { row: 3, message: expect.stringContaining(`never closed. ${range}`) },
      { row: 4, message: expect.stringContaining('may be the end of the cell') },
    ]);
  }

  expect(await importer.run(`email,notes\npat@example.com,"Cut short\n${lines(3)}`)).toMatchObject({
    imported: 0,
    errors: [{ row: 2, message: expect.stringContaining('never closed. Lines 2 to 5') }],
  });
});

test('a quote that cannot open a cell costs no other row', async ({ tenant }) => {
  const importer = await importerFor(tenant);

  for (const rows of [
    `a@example.com,O"Neil\nb@example.com,"${lines(2)}"`,
    `a@example.com,"${lines(2)}"\nb@example.com,27"`,
    'a@example.com,Smith\nb@example.com,Bob "B"',
    `a@example.com, "${lines(2)}" \nb@example.com,""`,
  ]) {
    const report = await importer.run(fileWith(rows), { dryRun: true });

    expect([namesIn(report), report.errors], rows).toEqual([['first', 'a', 'b', 'last'], []]);
  }

  const report = await importer.run(fileWith('a@example.com,"Bob" Smith\nb@example.com,'), { dryRun: true });

  expect([namesIn(report), report.errors]).toMatchObject([['first', 'b', 'last'], [{ row: 3 }]]);
});

test('a header is never taken from inside a cell, and may have line breaks of its own', async ({ tenant }) => {
  const importer = await importerFor(tenant);

  for (const file of [
    'email,notes\npat@example.com,"See:\nemail,name,role\ninside@example.com,Inside,admin\n"',
    'email,notes\npat@example.com,"See:\nemail;name;role\ninside@example.com;Inside;admin\n"',
    '"Title\nemail;name\ninside@example.com";;\nemail;notes\npat@example.com;',
    'email,"Phone\n(mobile)"\npat@example.com,+15550100',
  ]) {
    const report = await importer.run(file, { dryRun: true });

    expect([namesIn(report), report.errors], file).toEqual([['pat'], []]);
  }
});

test('a well-formed file gives its own rows, whatever its cells hold', WITH_EFFORT, async ({ tenant }) => {
  const importer = await importerFor(tenant);
  const piece = fc.constantFrom('"', '""', ',', ';', '\t', '\n', '\r\n', ' ', 'x', 'email', 'inside@example.com');
  const note = fc.array(piece, { maxLength: 12 }).map((pieces) => pieces.join(''));
  const files = fc.record({
    delimiter: fc.constantFrom(',', ';', '\t'),
    notes: fc.array(fc.tuple(note, note), { minLength: 5, maxLength: 5 }),
  });

  async function givesItsRows({ delimiter, notes }) {
    const rows = notes.map(([before, after], index) => [before, `m${index}@example.com`, after]);
    const file = stringify([['before', 'email', 'after'], ...rows], { delimiter, quoted_match: /\s/ });
    const report = await importer.run(file, { dryRun: true });

    expect([namesIn(report), report.imported, report.errors]).toEqual([['m0', 'm1', 'm2', 'm3', 'm4'], 5, []]);
  }

  await checkProperty(files, givesItsRows, { runs: 30 });
});
