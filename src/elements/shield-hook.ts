import type { Widget } from './widget.js';

// A host's dialog takes our modal for the world outside it: it closes on our clicks, takes our Escape, and swallows our
// Tab. Its shortcuts fire on what is typed in our fields. Such hosts listen on the document, in the capture phase too, so
// these events are stopped at the window, and our own listeners get a copy that cannot leave its shadow root. What the
// browser does by default is untouched, and so are focus, blur, input, change and submit, on which password managers rely.
export const SHIELDED = [
  'keydown',
  'keyup',
  'keypress',
  'click',
  'pointerdown',
  'pointerup',
  'mousedown',
  'mouseup',
  'touchstart',
  'touchend',
  'focusin',
  'focusout',
];

/** Call it at start-up: among listeners on the window, the earliest comes first. The shield itself comes with the kit. */
export function hookShield(widget: Widget): void {
  for (const type of SHIELDED) {
    addEventListener(type, (event) => widget.shield?.(event), true);
  }
}
