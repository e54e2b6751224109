import { html, type TemplateResult } from 'lit';

/** Draws a path on a grid of 24. Every icon has the same stroke, and none says anything that text does not. */
export function icon(path: string): TemplateResult {
  return html`<svg viewBox="0 0 24 24" aria-hidden="true"><path d=${path} /></svg>`;
}

export const CIRCLE = 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18z';

export const CLOSE = 'M6 6l12 12M18 6 6 18';
export const CHECK = 'm5 12.5 4.5 4.5L19 7.5';
export const DOT = 'M12 9a3 3 0 1 0 0 6 3 3 0 0 0 0-6z';
export const ALERT = `${CIRCLE}M12 7.5V13M12 16.5v.01`;
export const ENVELOPE = 'M5 5h14a2 2 0 0 1 2 2v10a2 2 0 0 1-2 2H5a2 2 0 0 1-2-2V7a2 2 0 0 1 2-2zM3.5 7.5 12 13l8.5-5.5';
export const EYE = `M2 12c2.5-4.5 6-7 10-7s7.5 2.5 10 7c-2.5 4.5-6 7-10 7s-7.5-2.5-10-7z${DOT}`;
export const EYE_OFF = `${EYE}M4 4l16 16`;

export const KEY = 'M8 11a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9zM11.3 12.2 20 3.5M16.5 7l3 3';
