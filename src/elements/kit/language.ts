import { wantedLanguage } from '../../client/wanted-language.js';
import type { LanguageCode } from '../../contract/languages.js';
import type { Widget } from '../widget.js';

/** Translations, by their English wording. */
export type Texts = Record<string, string>;

/** The language that the screens are in. */
export interface Language {
  code: LanguageCode;
  texts: Texts;
  /** Fetches the language that is wanted now, if it is another. If that fails, the screens stay as they are. */
  follow(): Promise<void>;
}

export function languageOf(widget: Widget): Language {
  return (widget.language ??= createLanguage(widget));
}

function createLanguage({ client: { config, bus }, load }: Widget): Language {
  const language: Language = {
    code: 'en',
    texts: {},

    async follow() {
      const code = wantedLanguage(config);
      const file = code === 'en' || code === language.code ? { default: {} } : await load(code).catch(() => undefined);

      if (file && code === wantedLanguage(config) && code !== language.code) {
        Object.assign(language, { code, texts: file.default });
        bus.emit('settings', undefined);
      }
    },
  };

  return language;
}
