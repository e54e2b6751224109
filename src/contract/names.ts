// A name must read as what it is. Some characters draw nothing, and some reorder the text around them.

/** Embeddings, overrides and isolates. Unlike the marks U+200E and U+200F, they reach beyond the name. */
const DIRECTION_CONTROLS = /[\u202a-\u202e\u2066-\u2069]/gu;

const INVISIBLE = /[\p{Cf}\p{Default_Ignorable_Code_Point}\u2800]/gu;

/** Where an invisible character is part of the spelling, and changes what is drawn. */
const SPELLING = [
  // Joiners in Arabic and Indic scripts, and between emoji.
  /(?<=[^\p{scx=Latin}\p{scx=Cyrillic}\p{scx=Greek}\P{L}]\p{M}*|\p{Extended_Pictographic}[\ufe0f\p{Emoji_Modifier}]?)[\u200c\u200d]/gu,
  // The form of an emoji, a keycap or a Han character.
  /(?<=[\p{Extended_Pictographic}\p{sc=Han}\p{sc=Mongolian}])\p{Variation_Selector}|\ufe0f(?=\u20e3)/gu,
  // The flag of a region.
  /(?<=\u{1f3f4})[\u{e0030}-\u{e007a}]+\u{e007f}/gu,
  // Direction marks in Hebrew and Arabic text, which put its punctuation on the right side.
  /[\u200e\u200f\u061c](?<=[\p{sc=Hebrew}\p{sc=Arabic}].*.)|[\u200e\u200f\u061c](?=.*[\p{sc=Hebrew}\p{sc=Arabic}])/gu,
  // Word breaks in scripts that have no spaces.
  /(?<=[\p{sc=Thai}\p{sc=Khmer}\p{sc=Lao}\p{sc=Myanmar}])\u200b/gu,
];

function codeOf(character: string): string {
  return `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;
}

/** The code of the first character that would reorder a sentence, if there is one. */
export function directionControlIn(text: string): string | undefined {
  return text.match(DIRECTION_CONTROLS)?.map(codeOf)[0];
}

/** The code of the first character that draws nothing and spells nothing, if there is one. */
export function invisibleCharacterIn(text: string): string | undefined {
  const unspelled = SPELLING.reduce((rest, pattern) => rest.replace(pattern, ''), text);

  return unspelled.match(INVISIBLE)?.map(codeOf)[0];
}

export function withoutDirectionControls(text: string): string {
  return text.replace(DIRECTION_CONTROLS, '');
}

export function withoutInvisibleCharacters(text: string): string {
  return text.replace(INVISIBLE, '');
}

/** Writes out what a stored name hides, as in `ADMIN[U+200B]`, so that it cannot pass for another. */
export function showName(name: string): string {
  return invisibleCharacterIn(name) ? name.replace(INVISIBLE, (character) => `[${codeOf(character)}]`) : name;
}
