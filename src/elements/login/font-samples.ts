import { createStyled } from '../forced-style.js';

// A browser is slow to find each font at its first use. The build puts this file in `core`, the smallest of the form's
// files, so unseen text has the form's fonts found while the others are still on the way.

const FONTS = ['500 14px', '600 14px', '650 20px', '16px'];

function sampleOf(font: string): HTMLElement {
  return createStyled('p', `font: ${font} Inter, system-ui; visibility: hidden`, { textContent: 'Sign in' });
}

// Only in a placeholder that shows no card yet. On a server there is no document.
globalThis.document?.querySelector(':root > [data-ailita]:not(:has(*))')?.append(...FONTS.map(sampleOf));
