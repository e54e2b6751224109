import { domainToUnicode } from 'node:url';

/**
 * The marks that people leave out when they type: accents, and the vowel points of Hebrew, Arabic and Syriac. The vowel
 * signs of Indic scripts and Thai, and the voicing marks of Japanese, are not among them: they make another name.
 */
const OPTIONAL_MARKS = /(?=\p{M})[\u02ff-\u074a\u08d3-\u08ff\u093c\u09bc\u0a3c\u1aaf-\u1dff\ufdff-\ufe2f]/gu;

/** What only shapes a word, such as a soft hyphen, Arabic's tatweel and the dot in Catalan's l·l. */
const FILLERS = /[\p{Default_Ignorable_Code_Point}ـ·]/gu;

/** Letters that Unicode does not take apart, by what is typed in their place. */
const TYPED_AS = {
  ...{ ae: 'æ', oe: 'œ', th: 'þ', b: 'ɓƀ', d: 'đðɗɖ', e: 'əǝɛ', f: 'ƒ', g: 'ǥ', h: 'ħ', i: 'ɨ', k: 'ƙĸ' },
  ...{ l: 'ł', n: 'ŋɲ', o: 'øɔ', t: 'ŧ', u: 'ʉ', y: 'ƴ', σ: 'ς', г: 'ґ' },
  ...{ ا: 'ٱ', ي: 'ىیے', ك: 'ک', ه: 'ةہھە' },
};

const PLAIN_LETTERS = new Map(
  Object.entries(TYPED_AS).flatMap(([plain, letters]) => [...letters].map((letter) => [letter, plain] as const)),
);

/** The one form in which names are stored for search and searched for. A change to it needs a migration. */
export function foldForSearch(text: string): string {
  return (
    text
      .replace(/[‘’ʻʼ´`]/g, "'")
      .normalize('NFKD')
      .replace(OPTIONAL_MARKS, '')
      .replace(FILLERS, '')
      // By way of upper case, ß becomes ss and ı becomes i.
      .toLowerCase()
      .toUpperCase()
      .toLowerCase()
      .replace(/[^ -~]/gu, (letter) => PLAIN_LETTERS.get(letter) ?? letter)
      .replace(/[ァ-ヶ]/g, toHiragana)
      .replace(/\p{Pd}/gu, '-')
      .replace(/\s+/g, ' ')
      .normalize('NFC')
  );
}

function toHiragana(katakana: string): string {
  return String.fromCharCode(katakana.charCodeAt(0) - 0x60);
}

interface Searchable {
  email: string;
  firstName: string;
  lastName: string;
  externalId?: string | null;
}

/** All that a member is found by. */
export function searchTextOf({ email, firstName, lastName, externalId }: Searchable): string {
  const [localPart, domain = ''] = email.split('@');
  const emailAsTyped = domain.includes('xn--') && `${localPart}@${domainToUnicode(domain)}`;

  return foldForSearch([`${email} ${firstName} ${lastName}`, emailAsTyped, externalId].filter(Boolean).join(' '));
}
