import { expect, test } from 'vitest';
import { findTexts, keyOf, nodesOf, sourcesIn } from '../../scripts/texts.js';
import { SERVER_TEXTS } from '../elements/locales/server-texts.js';
import { FEATURES } from '../server/app/features.js';
import { LANGUAGES } from './languages.js';

const { screens, mails } = findTexts();

const placesIn = (text) => text.match(/{\d}/g)?.sort() ?? [];

test.for(LANGUAGES.filter((code) => code !== 'en'))(
  '%s has every text, no other, and the same values',
  async (code) => {
    const catalogues = [
      [screens, await import(`../elements/locales/${code}.ts`)],
      [mails, await import(`../server/core/email/locales/${code}.ts`)],
    ];

    for (const [keys, { default: texts }] of catalogues) {
      expect(Object.keys(texts).sort()).toEqual(keys);
      expect(keys.filter((key) => !texts[key] || `${placesIn(texts[key])}` !== `${placesIn(key)}`)).toEqual([]);
    }
  },
);

test("the server's texts are listed as the server words them", () => {
  const factors = FEATURES.flatMap(({ factor }) => factor?.create({ canSendSms: true }) ?? []);
  const shown = factors.flatMap(({ label, description, instruction, setupInstruction }) => [
    label,
    description,
    instruction,
    setupInstruction,
  ]);

  const sentences = [...sourcesIn('src/server'), ...sourcesIn('src/client')]
    .filter((file) => !file.includes('locales') && !file.endsWith('templates.ts'))
    .flatMap(nodesOf)
    .flatMap(keyOf);

  // A template stands for all that it can give, if enough of it is fixed to tell.
  const templates = sentences
    .filter((sentence) => sentence.includes('{0}') && sentence.replace(/{\d}/g, '').length > 25)
    .map((sentence) => new RegExp(`^${sentence.replace(/{\d}|\W/g, (part) => (part[1] ? '.+' : `\\${part}`))}$`));

  expect(
    SERVER_TEXTS.filter((key) => !sentences.includes(key) && !templates.some((template) => template.test(key))),
  ).toEqual([]);
  expect(shown.filter((text) => text && !screens.includes(text))).toEqual([]);
  expect(mails).toEqual(expect.arrayContaining(factors.map(({ label }) => label)));
});
