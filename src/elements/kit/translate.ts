import type { Client } from '../../client/client.js';
import type { Translatable } from '../../contract/factors.js';
import { language, msg, translations } from './texts.js';

/** A factor's own text. It may have the page's language even where ailita does not. */
export function translate({ config }: Client, text: Translatable = ''): string {
  const locale = translations() ? config.locale || document.documentElement.lang || navigator.language : 'en';

  return typeof text === 'string'
    ? msg(text)
    : (text[locale] ?? text[locale.split('-')[0] ?? ''] ?? text[language()] ?? msg(text.en));
}
