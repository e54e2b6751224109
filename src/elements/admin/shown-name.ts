/** Joiners and variation selectors are spelling after a letter of another script or an emoji, and hide nothing there. */
const SPELLING =
  /(?<=[^\p{scx=Latin}\p{scx=Cyrillic}\p{scx=Greek}\P{L}]\p{M}*|\p{So}\P{L}?)(?:\p{Join_Control}|\ufe0f)/u;
const INVISIBLE = /[\p{Cf}\p{Default_Ignorable_Code_Point}\u2800]/u;

const EITHER = new RegExp(`(${SPELLING.source})|${INVISIBLE.source}`, 'gu');

/**
 * Writes out what a name hides, as in `ADMIN[U+200B]`. The server refuses such names, but may have stored some before it
 * did, and here they must neither pass for another name nor reverse a sentence.
 */
export function shown(name: string): string {
  return name.replace(EITHER, (character, spelling) => {
    const code = character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0');

    return spelling ?? `[U+${code}]`;
  });
}
