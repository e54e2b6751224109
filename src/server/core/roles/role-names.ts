import unhomoglyph from 'unhomoglyph';
import { withoutInvisibleCharacters } from '../../../contract/names.js';
import { ApiError } from '../../platform/http/api-error.js';

/**
 * The most that the names of one member's custom roles may take as JSON. They are in every access token, which has to
 * fit in a request's header.
 */
export const MOST_ROLE_NAME_BYTES = 2048;

/** Whether two names are the same apart from case, or would be taken for each other (Unicode's UTS 39). */
export function lookAlike(first: string, second: string): boolean {
  const others = formsOf(second);

  return formsOf(first).some((form) => others.includes(form));
}

function formsOf(name: string): string[] {
  const plain = withoutInvisibleCharacters(name).normalize('NFKC').replace(/\s+/g, ' ');

  // Letters look alike in one case and not in the other: Cyrillic "М" is like "M", and "м" is not like "m".
  return [unhomoglyph(plain), unhomoglyph(plain.toLowerCase())];
}

/** Takes the names of all the custom roles that one member would have. */
export function requireNamesFitToken(names: string[]): void {
  const bytes = Buffer.byteLength(JSON.stringify(names));

  if (bytes > MOST_ROLE_NAME_BYTES) {
    throw new ApiError(
      'conflict',
      `The names of this member's roles would take ${bytes} bytes in an access token, and at most ` +
        `${MOST_ROLE_NAME_BYTES} fit. Take other roles from them, or use shorter names.`,
    );
  }
}
