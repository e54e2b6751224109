import type { LanguageCode } from '../../../contract/languages.js';
import { SMS_KEY, speaker, type MailTexts } from '../email/texts.js';
import { countSegments, inGsmAlphabet } from './segments.js';

/** With fewer characters, nobody would know the name. */
const SHORTEST_NAME = 10;

interface CodeText {
  code: string;
  site: string;
  /** The page where the code will be typed, if that is known. */
  pageUrl: string | null | undefined;
}

/**
 * The fullest wording that takes the fewest segments. Its last line binds the code to the page's host, so that a phone
 * offers to fill it in there, and on no other site.
 */
export function codeText({ code, site, pageUrl }: CodeText, language: LanguageCode, texts: MailTexts): string {
  const say = speaker(language, texts);
  const host = hostOf(pageUrl);
  const sentences = shorterAndShorter(site).map((name) => say('{0} is your {1} code. Never share it.', code, name));

  // The last line says whose code it is. But the operator's own wording is never given up for ours.
  if (host && !texts[language]?.[SMS_KEY]) {
    sentences.push(say('{0} is your code. Never share it.', code));
  }

  return sentences
    .map((sentence) => (host ? `${sentence}\n\n@${host} #${code}` : sentence))
    .flatMap((text) => [text, inGsmAlphabet(text)])
    .reduce((best, text) => (countSegments(text) < countSegments(best) ? text : best));
}

/** An app's web view may have an origin of another scheme, to which no code can be bound. */
function hostOf(pageUrl: CodeText['pageUrl']): string | undefined {
  const url = URL.parse(pageUrl ?? '');

  return url && /^https?:$/.test(url.protocol) ? url.hostname : undefined;
}

function shorterAndShorter(name: string): string[] {
  const characters = [...new Intl.Segmenter().segment(name)].map(({ segment }) => segment);
  const names = [name];

  for (let length = characters.length - 1; length >= SHORTEST_NAME; length -= 1) {
    names.push(`${characters.slice(0, length).join('').trimEnd()}…`);
  }

  return names;
}
