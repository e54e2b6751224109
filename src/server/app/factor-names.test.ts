import { basename, dirname, join, relative, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../../scripts/run.js';
import { keyOf, nodesOf, sourcesIn } from '../../../scripts/texts.js';
import { FEATURES } from './features.js';

const features = FEATURES.filter(({ factor }) => factor);
const factors = features.map(({ factor }) => factor.create({ canSendSms: true }));

const FOLDERS = [
  ...features.map(({ name }) => join(ROOT, 'src/server/features', name)),
  ...factors.map(({ id }) => join(ROOT, 'src/elements/factors', id)),
];

const LISTS = [
  'src/elements/factors/browser-factors.ts',
  'src/elements/factors/console-parts.ts',
  'src/server/app/features.ts',
];

/** These ids are also the names of a field and of two channels. */
const AMBIGUOUS_IDS = ['email', 'sms'];

const isOfFactor = (file) => FOLDERS.some((folder) => !relative(folder, file).startsWith('..'));

const strings = sourcesIn('src')
  .filter((file) => !isOfFactor(file) && basename(dirname(file)) !== 'locales')
  .flatMap((file) => nodesOf(file).flatMap((node) => keyOf(node).map((text) => ({ file, text }))));

function filesWith(matches) {
  return [...new Set(strings.filter(matches).map(({ file }) => relative(ROOT, file).replaceAll('\\', '/')))].sort();
}

test("only the lists of factors import from a factor's folder", () => {
  expect(filesWith(({ file, text }) => /^\.\.?\//.test(text) && isOfFactor(resolve(dirname(file), text)))).toEqual(
    LISTS,
  );
});

test("only the list of browser factors has a factor's id", () => {
  const ids = factors.map(({ id }) => id).filter((id) => !AMBIGUOUS_IDS.includes(id));

  expect(filesWith(({ text }) => ids.includes(text))).toEqual(['src/elements/factors/browser-factors.ts']);
});

test('the rest of the server has no name of a factor in a string, but for a public name or a description', () => {
  const name = /totp|passkey|authenticator app|backup code/i;
  const isOnServer = (file) => !relative(join(ROOT, 'src/server'), file).startsWith('..');

  expect(filesWith(({ file, text }) => isOnServer(file) && name.test(text.replace('PASSKEY_ONLY', '')))).toEqual([
    'src/server/app/features.ts',
    // Two sentences of the OpenAPI document.
    'src/server/features/challenges/routes.ts',
    'src/server/features/step-up/elevation.ts',
  ]);
});
