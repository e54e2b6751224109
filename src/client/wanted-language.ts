import type { AilitaConfig } from '../contract/browser.js';
import type { LanguageCode } from '../contract/languages.js';

/** The first language that ailita has: of the host's setting, the page's `lang`, and the browser's list. */
export function wantedLanguage(config: AilitaConfig): LanguageCode {
  const tags = `,${[config.locale, document.documentElement.lang, ...navigator.languages]},`.toLowerCase();

  return (/,(en|es|pt|fr|de|ja|ar)[-_,]/.exec(tags)?.[1] ?? 'en') as LanguageCode;
}
