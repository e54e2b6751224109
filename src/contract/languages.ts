/** The languages of the screens and the emails. */
export const LANGUAGES = ['en', 'es', 'pt', 'fr', 'de', 'ja', 'ar'] as const;

export type LanguageCode = (typeof LANGUAGES)[number];

/** The language that a tag such as `pt-BR` asks for, if it is one of them. */
export function languageOfTag(tag: string): LanguageCode | undefined {
  return LANGUAGES.find((code) => code === tag.toLowerCase().split(/[-_]/)[0]);
}
