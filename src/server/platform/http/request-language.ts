import { accepts } from 'hono/accepts';
import { languageOfTag, type LanguageCode } from '../../../contract/languages.js';
import type { HttpContext } from './context.js';

/** The best language in `Accept-Language` that there are texts for. The widget sends that of its screens there. */
export function requestLanguage(context: HttpContext): LanguageCode | undefined {
  const best = accepts(context, {
    header: 'Accept-Language',
    supports: [],
    default: '',
    match: (offers) =>
      offers.toSorted((first, second) => second.q - first.q).find(({ type, q }) => q > 0 && languageOfTag(type))
        ?.type ?? '',
  });

  return languageOfTag(best);
}
