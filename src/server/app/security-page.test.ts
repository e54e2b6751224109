import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const DOCS = join(import.meta.dirname, '../../../docs');

const NAMED_TEST = /^ +- \[(.+)\]\((\S+\.(?:test|check)\.ts)\)$/gm;
const TITLE = /^ *test(?:\.for\((?:\w+|\[.*?\])\))?\(\s*(['"`])(.+?)\1,/gms;

function titlesIn(path) {
  const source = readFileSync(join(DOCS, path), 'utf8');

  return [...source.matchAll(TITLE)].map(([, , title]) => title.replace(/\$\{.*?\}|%s/g, '…'));
}

test('each claim of the security page names a test, and each test that it names exists', () => {
  const page = readFileSync(join(DOCS, 'security.md'), 'utf8');
  const claims = page.split('\n## Not covered')[0].split(/^- /m).slice(1);
  const named = [...page.matchAll(NAMED_TEST)];

  expect(claims).not.toEqual([]);
  expect(claims.filter((claim) => !claim.match(NAMED_TEST))).toEqual([]);
  expect(named).toHaveLength(page.match(/\.(test|check)\.ts/g).length);
  expect(named.filter(([, title, path]) => !titlesIn(path).includes(title)).map(([line]) => line)).toEqual([]);
});
