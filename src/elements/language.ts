import type { Client } from '../client/client.js';
import type { LoadChunk } from './chunks.js';

const LANGUAGES = ['en', 'es', 'pt', 'fr', 'de', 'ja', 'ar'] as const;

export type LanguageCode = (typeof LANGUAGES)[number];

/** Translations, by their English wording. */
export type Texts = Record<string, string>;

/** The language that the screens are in. */
export interface Language {
  code: LanguageCode;
  texts: Texts;
  /** Fetches the language that is wanted now, if it is another. If that fails, the screens stay as they are. */
  follow(): Promise<void>;
}

export function createLanguage({ config, bus }: Client, load: LoadChunk): Language {
  function wanted(): LanguageCode {
    const tags = [config.locale, document.documentElement.lang, ...navigator.languages];

    return (
      tags.map((tag) => LANGUAGES.find((code) => code === tag?.toLowerCase().split(/[-_]/)[0])).find(Boolean) ?? 'en'
    );
  }

  const language: Language = {
    code: 'en',
    texts: {},

    async follow() {
      const code = wanted();
      const file = code === 'en' || code === language.code ? { default: {} } : await load(code).catch(() => undefined);

      if (file && code === wanted() && code !== language.code) {
        Object.assign(language, { code, texts: file.default });
        bus.emit('settings', undefined);
      }
    },
  };

  return language;
}
