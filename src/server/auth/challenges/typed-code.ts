const DIGIT = /\p{Nd}/u;

/** A code as people type and paste it, with spaces, dashes, invisible marks or another script's digits, made plain. */
export function normaliseCode(typed: string): string {
  return typed
    .normalize('NFKC')
    .replace(/[\s\p{Pd}\p{Cf}]/gu, '')
    .replace(/\p{Nd}/gu, digitValue);
}

/** Unicode keeps each script's digits in a run from zero to nine, so a digit's value is its place in the run. */
function digitValue(digit: string): string {
  const codePoint = digit.codePointAt(0) ?? 0;
  let place = 0;

  while (DIGIT.test(String.fromCodePoint(codePoint - place - 1))) {
    place += 1;
  }

  return String(place % 10);
}
