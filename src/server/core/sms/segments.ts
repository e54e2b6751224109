// A text message is paid for by the segment. One holds 160 characters of the GSM 7-bit alphabet (3GPP TS 23.038). A single
// character outside it makes the whole message UCS-2, of which a segment holds 70.

const GSM_ALPHABET = /^[\n\r -_a-z£¥èéùìòÇØøÅåΔΦΓΛΩΠΨΣΘΞÆæßÉ¤¡ÄÖÑÜ§¿äöñüà{|}~€]*$/;

/** These are sent as an escape and a character. */
const GSM_EXTENSION = /[\^{}\\[\]~|€]/g;

/** For what is more than a plain letter with an accent. */
const SUBSTITUTES: [RegExp, string][] = [
  [/[‘’`´]/, "'"],
  [/[“”„«»]/, '"'],
  [/[‐‑–—·•]/, '-'],
  [/[\p{Extended_Pictographic}\p{Emoji_Modifier}\p{Regional_Indicator}\p{Cf}]/u, ''],
  [/ł/, 'l'],
  [/Ł/, 'L'],
  [/đ/, 'd'],
  [/Đ/, 'D'],
  [/ı/, 'i'],
  [/œ/, 'oe'],
  [/Œ/, 'OE'],
];

export function countSegments(text: string): number {
  const [length, inOnly, inEach] = GSM_ALPHABET.test(text)
    ? [text.replace(GSM_EXTENSION, '..').length, 160, 153]
    : [text.length, 70, 67];

  return length <= inOnly ? 1 : Math.ceil(length / inEach);
}

/** Drops the accents and the emoji that the GSM alphabet lacks. A text with letters of another script stays as it is. */
export function inGsmAlphabet(text: string): string {
  const plain = [...text.normalize()].map(substituteFor).join('').replace(/ {2,}/g, ' ');

  return GSM_ALPHABET.test(plain) ? plain : text;
}

function substituteFor(character: string): string {
  if (GSM_ALPHABET.test(character)) {
    return character;
  }

  const substitute = SUBSTITUTES.find(([pattern]) => pattern.test(character))?.[1];

  return substitute ?? character.normalize('NFKD').replace(/\p{M}/gu, '');
}
