import type { Client } from '../../client/client.js';
import type { Translatable } from '../../contract/factors.js';

export function localeOf({ config }: Client): string {
  return config.locale || document.documentElement.lang || navigator.language;
}

/** A factor's own text, in the page's language if it has that. */
export function translate(client: Client, text: Translatable = ''): string {
  const locale = localeOf(client);

  return typeof text === 'string' ? text : (text[locale] ?? text[locale.split('-')[0] ?? ''] ?? text.en);
}
