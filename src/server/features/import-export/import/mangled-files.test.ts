import fc from 'fast-check';
import { expect, PASSWORD, test } from '../../../testing/fixtures.js';
import { awkwardText, awkwardValue, checkProperty, weighted, WITH_EFFORT } from '../../../testing/properties.js';
import { importerFor, linesOf, sample } from './testing/importer.js';

const SAMPLES = [
  'auth0.ndjson',
  'authjs.json',
  'clerk.csv',
  'django.json',
  'firebase.csv',
  'firebase.json',
  'keycloak.json',
  'members.csv',
  'supabase.csv',
];

const JSON_VALUE = /(?<=:\s*)(?:"(?:[^"\\]|\\.)*"|[\w.-]+|\[[^[\]]*\]|\{[^{}]*\})(?=\s*[,}])/g;
const CSV_CELL = /"[^"]*"|[^,;\r\n]+/g;
const WORD = /\w+/g;

function replaceOne(text, pattern, choice, replacement) {
  const matches = [...text.matchAll(pattern)];
  const match = matches[choice % matches.length];

  return match ? text.slice(0, match.index) + replacement + text.slice(match.index + match[0].length) : text;
}

/** Damage that leaves the file readable, and so reaches the formats, the hashes and the database. */
const TO_TEXT = {
  value: (text, { at, junk, word }) =>
    /^\s*[[{]/.test(text)
      ? replaceOne(text, JSON_VALUE, at, JSON.stringify(junk))
      : replaceOne(text, CSV_CELL, at, `"${word.replaceAll('"', '""')}"`),
  word: (text, { at, word }) => replaceOne(text, WORD, at, JSON.stringify(word).slice(1, -1)),
};

const TO_BYTES = {
  cut: (bytes, at) => bytes.subarray(0, at),
  overwrite: (bytes, at, noise) => Buffer.concat([bytes.subarray(0, at), noise, bytes.subarray(at + noise.length)]),
  insert: (bytes, at, noise) => Buffer.concat([bytes.subarray(0, at), noise, bytes.subarray(at)]),
  repeat: (bytes, at) => Buffer.concat([bytes, bytes.subarray(at)]),
  nest: (bytes, at) => Buffer.concat([bytes.subarray(0, at), Buffer.alloc(20_000, '['), bytes.subarray(at)]),
};

const place = fc.noBias(fc.nat(100_000));
const waysOf = (table) => fc.constantFrom(...Object.keys(table));

const damage = fc.record({
  edits: fc.array(fc.record({ way: waysOf(TO_TEXT), at: place, junk: awkwardValue, word: awkwardText }), {
    minLength: 1,
    maxLength: 3,
  }),
  encoding: weighted([6, fc.constant('utf8')], [1, fc.constantFrom('utf16le', 'latin1')]),
  breakage: weighted(
    [2, fc.constant(undefined)],
    [1, fc.record({ way: waysOf(TO_BYTES), at: place, noise: fc.uint8Array({ minLength: 1, maxLength: 4 }) })],
  ),
  signsIn: weighted([5, fc.constant(false)], [1, fc.constant(true)]),
});

function mangle(text, { edits, encoding, breakage }) {
  const bytes = Buffer.from(
    edits.reduce((edited, edit) => TO_TEXT[edit.way](edited, edit), text),
    encoding,
  );

  return breakage ? TO_BYTES[breakage.way](bytes, breakage.at % bytes.length, breakage.noise) : bytes;
}

test(
  'a mangled file is refused with a reason, or imports as many members as it reports',
  WITH_EFFORT,
  async ({ server, tenant: source }) => {
    const hashConfig = sample('firebase-hash-config.txt');
    const outcomes = new Set();

    await source.memberWithTotp();
    await source.memberWithPasskey();

    const ownExport = await (await source.backEnd())('POST', '/users/export');
    const files = { ...Object.fromEntries(SAMPLES.map((name) => [name, sample(name)])), export: ownExport.body };
    let tenant;
    let importer;

    expect(ownExport).toMatchObject({ status: 200, body: expect.stringContaining('passkey') });

    async function survives(text, chosen) {
      tenant ??= await server.createTenant();
      importer ??= await importerFor(tenant);

      const { status, body } = await importer.upload(mangle(text, chosen), { hashConfig });
      const last = status === 200 ? linesOf(body).at(-1) : body;
      const members = await importer.members();

      expect(server.logLines.filter((line) => /"(request|import) failed"/.test(line))).toEqual([]);
      expect(last).toMatchObject(
        last.report
          ? { report: { imported: members.length } }
          : { error: 'invalid_argument', message: expect.any(String) },
      );
      outcomes.add(last.report ? `errors: ${last.report.errorCount > 0}` : 'refused');

      if (members.length > 0) {
        expect((await importer.key('POST', '/users/export')).status).toBe(200);

        if (chosen.signsIn) {
          expect((await tenant.signIn(members[0].email, `not ${PASSWORD}`)).status).toBe(401);
        }

        tenant = importer = undefined;
      }
    }

    for (const [name, text] of Object.entries(files)) {
      await checkProperty(damage, (chosen) => survives(text, chosen), { runs: 12, salt: name, endOnFailure: true });
    }

    expect([...outcomes].sort()).toEqual(['errors: false', 'errors: true', 'refused']);
  },
);
