import type { LanguageCode } from '../../contract/languages.js';
import type { Language, Texts } from './language.js';
import { pageWidget } from './page-widget.js';

// A text's English wording is its key, so that a host can override it by what it sees. @lit/localize keys by hash, and can
// be configured only once in a bundle, which would take it from a host that uses it too.

/** A text with values in it. Its key has `{0}`, `{1}` and so on in their places. */
export interface Phrase {
  key: string;
  values: unknown[];
}

/** What each text that has been given out was made from. */
const origins = new Map<string, Phrase>();

let isEnglishOnly = false;

/** The page's translations, unless what is being drawn has none. */
export function translations(): Language | undefined {
  return isEnglishOnly ? undefined : pageWidget()?.language;
}

function hostTexts(): Texts {
  return pageWidget()?.client.config.texts ?? {};
}

/** Whether the host has its own wording for exactly this text. */
export function isOverridden(text: string): boolean {
  return typeof hostTexts()[text] === 'string';
}

/** The host's texts come before the translations. */
function catalogues(): (Texts | undefined)[] {
  return [hostTexts(), translations()?.texts];
}

/** The language of what is being drawn. */
export function language(): LanguageCode {
  return translations()?.code ?? 'en';
}

export function direction(): 'ltr' | 'rtl' {
  return language() === 'ar' ? 'rtl' : 'ltr';
}

/** Draws one element. If that is not translated, the texts that it shares with others stay English too. */
export function drawIn(englishOnly: boolean, draw: () => void): void {
  isEnglishOnly = englishOnly;

  try {
    draw();
  } finally {
    isEnglishOnly = false;
  }
}

export function str(parts: TemplateStringsArray, ...values: unknown[]): Phrase {
  return { key: parts.reduce((key, part, index) => `${key}{${index - 1}}${part}`), values };
}

/** A text in the host's own words, else in the page's language, else as it is. */
export function msg(text: string | Phrase): string {
  const phrase = typeof text === 'string' ? { key: text, values: [] } : text;
  const wording = catalogues()
    .map((texts) => texts?.[phrase.key])
    .find((candidate) => typeof candidate === 'string');

  // Isolated, an email address or a name keeps its own direction in a sentence that runs from the right.
  const result = (wording ?? phrase.key).replace(/{(\d)}/g, (place, index) => {
    const value = String(phrase.values[index] ?? place);

    return direction() === 'rtl' ? `\u2068${value}\u2069` : value;
  });

  origins.set(result, phrase);

  return result;
}

/** A message that was worded earlier, by `msg` or in English by the server, in the language of now. */
export function reword(text: string): string {
  return msg(origins.get(text) ?? findHostPattern(text) ?? text);
}

/** A host may override any sentence of the server's by its English, with `{0}` for a value. A short key could fit by chance. */
function findHostPattern(text: string): Phrase | undefined {
  for (const key in hostTexts()) {
    const [before = '', after] = key.split('{0}');

    if (after && key.length > 30 && text.startsWith(before) && text.endsWith(after)) {
      return { key, values: [text.slice(before.length, -after.length)] };
    }
  }

  return undefined;
}
