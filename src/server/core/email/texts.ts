import { z } from 'zod';
import { LANGUAGES, type LanguageCode } from '../../../contract/languages.js';
import ar from './locales/ar.js';
import de from './locales/de.js';
import es from './locales/es.js';
import fr from './locales/fr.js';
import ja from './locales/ja.js';
import pt from './locales/pt.js';

/** The operator's wording: by language, and then by the English wording. `{0}` and `{1}` stand for the values in it. */
export type MailTexts = Partial<Record<LanguageCode, Record<string, string>>>;

/** Gives a text in one language, with its values filled in. */
export type Say = (key: string, ...values: string[]) => string;

const TRANSLATIONS: MailTexts = { es, pt, fr, de, ja, ar };

export const SMS_KEY = '{0} is your {1} code. Never share it.';

const SMS_KEYS = [SMS_KEY, '{0} is your code. Never share it.'];

export const mailTextsSchema = z.partialRecord(
  z.enum(LANGUAGES),
  z.partialRecord(z.enum(Object.keys(de)), z.string().min(1)).superRefine((texts, context) => {
    for (const key of SMS_KEYS.filter((key) => texts[key]?.includes('{0}') === false)) {
      context.addIssue({ code: 'custom', path: [key], message: 'must keep {0}, which is the code' });
    }
  }),
);

export function directionOf(language: LanguageCode): 'ltr' | 'rtl' {
  return language === 'ar' ? 'rtl' : 'ltr';
}

export function speaker(language: LanguageCode, overrides: MailTexts): Say {
  const wordings = new Map(Object.entries({ ...TRANSLATIONS[language], ...overrides[language] }));

  // Isolated, a name or an email address keeps its own direction in a sentence that runs from the right.
  const isolate = (value: string) =>
    directionOf(language) === 'rtl' && /\D/.test(value) ? `\u2068${value}\u2069` : value;

  return (key, ...values) =>
    (wordings.get(key) ?? key).replace(/{(\d)}/g, (place, index) => isolate(values[index] ?? place));
}
